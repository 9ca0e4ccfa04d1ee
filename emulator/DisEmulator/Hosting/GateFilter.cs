using DisEmulator.Calls;
using DisEmulator.Control.Faults;
using DisEmulator.Gate;
using DisEmulator.Gate.Signing;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Hosting;

/// <summary>
/// The gate as it stands on each service's route group. It checks the signature and makes the call, which can reach a handler only
/// through its decision. Then it turns the outcome into the answer, the log line and the decision log's entry.
/// </summary>
internal sealed class GateFilter(Authenticator authenticator, TrustGuard? trust, PublicOrigins origins, IPrincipals principals, DocumentStore store, Actor clients)
    : IEndpointFilter
{
    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        await AnswerAsync(Exchange.Of(context.HttpContext), () => next(context));
        return null;
    }

    /// <summary>Runs <paramref name="answer"/> once the caller is known. A request without a route comes here too.</summary>
    public async Task AnswerAsync(Exchange exchange, Func<ValueTask<object?>> answer)
    {
        var context = exchange.Context;
        context.Response.Headers[RequestIds.Header] = exchange.RequestId;
        context.Response.Headers[RequestIds.ClientHeader] = RequestIds.Safe(context.Request.Headers[RequestIds.ClientHeader]);
        ServiceException? error = null;
        try
        {
            RequestLimits.Check(exchange.RawTarget, context.Request.Headers);
            if (exchange.Preauthenticated is null)
            {
                trust?.RefuseWebPages(context.Request);
            }

            exchange.Body = exchange.IsStreamed ? null : await HttpBodies.ReadAsync(context.Request);
            exchange.Caller = Identify(exchange) with { Address = context.Connection.RemoteIpAddress };
            exchange.Call = exchange.Route is { } route ? CallOf(exchange, route) : null;
            await answer();
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (DroppedException)
        {
            clients.Log.Note($"--- {exchange.Title}: a fault dropped the connection");
            context.Abort();
            return;
        }
        catch (Exception e)
        {
            error = e as ServiceException ?? (e is BadHttpRequestException ? Errors.CannotParse(e.Message) : Errors.Internal(e));
            exchange.Reply = Reply.Of(error);
        }

        var record = Gatekeeper.Conclude(clients, exchange.Call?.Decision, error, () => Undecided(exchange));
        if (exchange.Reply is not { } reply)
        {
            clients.Log.Call(context.Response.StatusCode, $"{exchange.Title} (forwarded, no policy checked)", record, error);
            return;
        }

        clients.Log.Call(reply.Status ?? 200, exchange.Title, record, error, store.State);
        await HttpBodies.WriteAsync(context, reply);
    }

    private Caller Identify(Exchange exchange)
    {
        var request = exchange.Context.Request;
        var signed = new SignedRequest(request.Method, exchange.RawTarget, request.Headers, exchange.Body is null ? (ReadOnlyMemory<byte>?)null : exchange.Body);
        return exchange.Preauthenticated?.Identify(principals, store.Moment, exchange.Route, request) ?? authenticator.Identify(signed, store.State);
    }

    private Call CallOf(Exchange exchange, RouteMatch route)
    {
        var request = exchange.Context.Request;
        var call = new Call(clients, exchange.RequestId)
        {
            Operation = route.Operation,
            Caller = exchange.Caller!,
            PathValues = route.PathValues,
            Query = request.Query,
            Headers = request.Headers,
            Content = exchange.Body is null ? request.Body : Stream.Null,
            Origin = route.Operation.Service == OciService.ObjectStorage ? origins.Of(request) : "",
            Aborted = exchange.Context.RequestAborted,
        };
        call.ReadBody(exchange.Body);
        return call;
    }

    private DecisionRecord Undecided(Exchange exchange)
    {
        var (state, now) = store.Moment;
        return new(exchange.RequestId, now, AccessDirectory.Of(state), exchange.Caller, exchange.Route?.Operation);
    }
}
