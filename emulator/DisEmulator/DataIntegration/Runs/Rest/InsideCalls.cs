using System.Text;
using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>The calls of REST tasks to the emulated services. They use no socket, and pass the same gate as a call from outside.</summary>
internal sealed class InsideCalls(Dispatcher dispatcher, IRouter router, IPrincipals principals)
{
    public RestResponse Make(Run run, RestRequest request)
    {
        var (work, preauthenticated) = (run.Work, PreauthenticatedUrl.Parse(request.Url.AbsolutePath));
        var route = router.Match(request.Method, preauthenticated?.Path ?? request.Url.AbsolutePath) is { } match
            && match.Operation.Service == Destinations.ServiceOf(request.Url) ? match : null;
        Caller? caller = null;
        Call? call = null;
        ServiceException? error = null;
        Reply reply;
        try
        {
            var http = AsReceived(run, request);
            caller = preauthenticated?.Identify(principals, new Moment(work.State, work.Now), route, http) ?? RestRun.SignerOf(run.Place, request)
                ?? throw Errors.NotAuthenticated("the REST task has no authConfig, so its calls are not signed");
            call = CallOf(work, caller, route ?? throw NoRoute(request), http, Encoding.UTF8.GetBytes(request.Body));
            reply = Answer(call);
        }
        catch (ServiceException e)
        {
            reply = Reply.Of(error = e);
        }

        var record = Gatekeeper.Conclude(work.Actor, call?.Decision, error, () => new(work.RequestId, work.Now, work.Directory, caller, route?.Operation));
        work.Log.Call(reply.Status ?? 200, $"{route?.Operation.Name ?? request.Title} from a REST task", record, error);
        return ResponseOf(reply.With("etag", reply.Etag).With(RequestIds.Header, work.RequestId));
    }

    private static HttpRequest AsReceived(Run run, RestRequest request)
    {
        var http = new DefaultHttpContext { Request = { QueryString = new QueryString(request.Url.Query) } }.Request;
        foreach (var (name, value) in request.Headers)
        {
            http.Headers[name] = value;
        }

        http.Headers[RunOrigin.Header] = RunOrigin.Of(run).AfterCall().ToString();
        return http;
    }

    private static ServiceException NoRoute(RestRequest request) => Destinations.ServiceOf(request.Url) == OciService.DataIntegration
        ? Errors.NotFound("Data Integration has no such route")
        : Errors.NotImplemented("The emulator does not implement this operation. Add a mock for it, or start the emulator with --upstream URL.");

    private static Call CallOf(Work work, Caller caller, RouteMatch route, HttpRequest http, byte[] body)
    {
        http.ContentLength = body.Length;
        var call = new Call(work.Actor, work.RequestId)
        {
            Transaction = work.Transaction,
            Operation = route.Operation,
            Caller = caller,
            PathValues = route.PathValues,
            Query = http.Query,
            Headers = http.Headers,
            Content = route.IsUpload ? new MemoryStream(body) : Stream.Null,
        };
        call.ReadBody(route.IsUpload ? [] : body);
        return call;
    }

    private static RestResponse ResponseOf(Reply reply)
    {
        using var content = reply.Content;
        var buffer = content is null ? [] : new byte[RestResponse.MaxBytes];
        var body = content is null ? reply.Json.Span : buffer.AsSpan(0, content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        return RestResponse.Of(reply.Status ?? 200, reply.With("content-type", reply.Json.IsEmpty ? null : "application/json").Headers, reply.Status == 204 ? [] : body);
    }

    private Reply Answer(Call call)
    {
        try
        {
            // The body is small and already in memory, so there is no client to wait for in an upload's slow part.
            var stage = dispatcher.Handlers.Staged(call.Operation);
            return dispatcher.AnswerWithin(call, stage is null ? null : _ => stage(call).GetAwaiter().GetResult()(call));
        }
        finally
        {
            if (call.Staged is { } staged)
            {
                call.Transaction.Hold(staged);
            }
        }
    }
}
