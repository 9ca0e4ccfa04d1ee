using DisEmulator.Control.Faults;
using DisEmulator.Forwarding;
using DisEmulator.Gate;
using DisEmulator.Gate.Signing;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace DisEmulator.Hosting;

/// <summary>Turns an HTTP request into a call, and its outcome into the answer, the log line and the decision log's entry.</summary>
internal sealed class ApiEndpoint(Cloud cloud, Upstream? upstream)
{
    public async Task HandleAsync(HttpContext context)
    {
        var exchange = new Exchange(context);
        context.Response.Headers[RequestIds.Header] = exchange.RequestId;
        context.Response.Headers[RequestIds.ClientHeader] = RequestIds.Safe(context.Request.Headers[RequestIds.ClientHeader]);
        Reply reply;
        ServiceException? error = null;
        try
        {
            reply = await AnswerAsync(exchange);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (DroppedException)
        {
            cloud.Log.Note($"--- {exchange.Title}: a fault dropped the connection");
            context.Abort();
            return;
        }
        catch (Exception e)
        {
            error = e as ServiceException ?? (e is BadHttpRequestException ? Errors.CannotParse(e.Message) : Errors.Internal(e));
            reply = Reply.Of(error);
        }

        cloud.Log.Call(reply.Status ?? 200, exchange.IsForwarded ? $"{exchange.Title} (forwarded, no policy checked)" : exchange.Title, Recorded(exchange, error), error);
        if (!exchange.IsForwarded)
        {
            await HttpBodies.WriteAsync(context, reply);
        }
    }

    private async ValueTask<Reply> AnswerAsync(Exchange exchange)
    {
        var request = exchange.Context.Request;
        var route = exchange.Route;
        var body = exchange.IsUpload ? null : await HttpBodies.ReadAsync(request);
        var signed = new SignedRequest(request.Method, exchange.RawTarget, request.Headers, body is null ? (ReadOnlyMemory<byte>?)null : body);
        var caller = exchange.Preauthenticated?.Identify(cloud, route, request) ?? Authenticator.Identify(signed, cloud.Store.State, cloud.Options.Auth, cloud.Tokens);
        exchange.Caller = caller with { Address = exchange.Context.Connection.RemoteIpAddress };
        if (route is null)
        {
            return await ForwardAsync(exchange, body);
        }

        exchange.Call = new Call(cloud, exchange.RequestId)
        {
            Operation = route.Operation,
            Caller = exchange.Caller,
            PathValues = route.PathValues,
            Query = request.Query,
            Headers = request.Headers,
            Content = body is null ? request.Body : Stream.Null,
            Origin = route.Operation.Service == OciService.ObjectStorage ? request.Origin() : "",
            Aborted = exchange.Context.RequestAborted,
        };
        exchange.Call.ReadBody(body);
        return await (cloud.Faults.IsEmpty ? cloud.Dispatcher.AnswerAsync(exchange.Call) : FaultInjection.AnswerAsync(exchange.Call));
    }

    private async Task<Reply> ForwardAsync(Exchange exchange, byte[]? body)
    {
        if (upstream is null || exchange.IsDataIntegration || exchange.Preauthenticated is not null)
        {
            throw NoRoute(exchange);
        }

        await upstream.ForwardAsync(exchange.Context, exchange.RawTarget, body);
        exchange.IsForwarded = true;
        return new Reply { Status = exchange.Context.Response.StatusCode };
    }

    private static ServiceException NoRoute(Exchange exchange) =>
        !exchange.IsDataIntegration
            ? Errors.NotImplemented("The emulator does not implement this operation. Start it with --upstream URL to forward such calls.")
            : RouteTable.Instance.HasPath(exchange.Path) ? Errors.MethodNotAllowed(exchange.Context.Request.Method)
            : Errors.NotFound("Data Integration has no such route");

    private DecisionRecord Recorded(Exchange exchange, ServiceException? error) => cloud.Decisions.Complete(exchange.Call?.Decision, error, () =>
        new(exchange.RequestId, cloud.Clock.GetUtcNow(), AccessDirectory.Of(cloud.Store.State), exchange.Caller, exchange.Route?.Operation));

    /// <summary>What is known of a request so far.</summary>
    private sealed class Exchange
    {
        public Exchange(HttpContext context)
        {
            Context = context;
            RequestId = RequestIds.Next(context.Request.Headers[RequestIds.Header]);
            RawTarget = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
            Preauthenticated = PreauthenticatedUrl.Parse(Path);
            Route = RouteTable.Instance.Match(context.Request.Method, Preauthenticated?.Path ?? Path);
        }

        public HttpContext Context { get; }

        public string RequestId { get; }

        public string RawTarget { get; }

        public ReadOnlySpan<char> Path => RawTarget.IndexOf('?', StringComparison.Ordinal) is >= 0 and var end ? RawTarget.AsSpan(0, end) : RawTarget;

        public PreauthenticatedUrl? Preauthenticated { get; }

        public RouteMatch? Route { get; }

        public bool IsUpload => Route?.Operation.Name is "PutObject" or "UploadPart";

        public bool IsDataIntegration => Path.StartsWith("/20200430/", StringComparison.Ordinal);

        /// <summary>The upstream has answered.</summary>
        public bool IsForwarded { get; set; }

        public Caller? Caller { get; set; }

        public Call? Call { get; set; }

        public string Title => Route?.Operation.Name ?? $"{Context.Request.Method} {(Preauthenticated is null ? Path : $"/p/…{Preauthenticated.Path}")}";
    }
}
