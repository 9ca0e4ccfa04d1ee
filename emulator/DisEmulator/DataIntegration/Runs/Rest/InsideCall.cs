using System.Text;
using DisEmulator.Gate;
using DisEmulator.Hosting;
using DisEmulator.ObjectStorage;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>A REST task's call to an emulated service. It uses no socket, and passes the same gate as a call from outside.</summary>
internal sealed class InsideCall
{
    private readonly Run _run;
    private readonly RestRequest _request;
    private readonly PreauthenticatedUrl? _preauthenticated;
    private readonly RouteMatch? _route;
    private Caller? _caller;
    private Call? _call;

    private InsideCall(Run run, RestRequest request)
    {
        (_run, _request) = (run, request);
        _preauthenticated = PreauthenticatedUrl.Parse(request.Url.AbsolutePath);
        var route = RouteTable.Instance.Match(request.Method, _preauthenticated?.Path ?? request.Url.AbsolutePath);
        _route = route?.Operation.Service == Destinations.ServiceOf(request.Url) ? route : null;
    }

    private Cloud Cloud => _run.Work.Cloud;

    public static RestResponse Make(Run run, RestRequest request) => new InsideCall(run, request).Make();

    private RestResponse Make()
    {
        Reply reply;
        ServiceException? error = null;
        try
        {
            reply = Answer();
        }
        catch (ServiceException e)
        {
            reply = Reply.Of(error = e);
        }

        Cloud.Log.Call(reply.Status ?? 200, $"{_route?.Operation.Name ?? _request.Title} from a REST task", Recorded(error), error);
        reply = reply.With("etag", reply.Etag).With(RequestIds.Header, _run.Work.RequestId)
            .With("content-type", reply.Json.IsEmpty ? null : "application/json");
        using var content = reply.Content;
        var buffer = content is null ? [] : new byte[RestResponse.MaxBytes];
        var body = content is null ? reply.Json.Span : buffer.AsSpan(0, content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        return RestResponse.Of(reply.Status ?? 200, reply.Headers, reply.Status == 204 ? [] : body);
    }

    private Reply Answer()
    {
        var http = new DefaultHttpContext { Request = { QueryString = new QueryString(_request.Url.Query) } }.Request;
        foreach (var (name, value) in _request.Headers)
        {
            http.Headers[name] = value;
        }

        http.Headers[RunOrigin.Header] = RunOrigin.Of(_run).AfterCall().ToString();
        _caller = _preauthenticated?.Identify(Cloud, _route, http) ?? RestRun.SignerOf(_run.Place, _request)
            ?? throw Errors.NotAuthenticated("the REST task has no authConfig, so its calls are not signed");
        var operation = _route?.Operation ?? throw (Destinations.ServiceOf(_request.Url) == OciService.DataIntegration
            ? Errors.NotFound("Data Integration has no such route")
            : Errors.NotImplemented("The emulator does not implement this operation."));

        var body = Encoding.UTF8.GetBytes(_request.Body);
        var isUpload = operation.Name is "PutObject" or "UploadPart";
        http.ContentLength = body.Length;
        _call = new Call(Cloud, _run.Work.RequestId)
        {
            Transaction = _run.Work.Transaction,
            Operation = operation,
            Caller = _caller,
            PathValues = _route.PathValues,
            Query = http.Query,
            Headers = http.Headers,
            Content = isUpload ? new MemoryStream(body) : Stream.Null,
        };
        _call.ReadBody(isUpload ? [] : body);
        try
        {
            // The body is small and already in memory, so there is no client to wait for in an upload's slow part.
            var stage = Cloud.Dispatcher.Handlers.Staged(operation);
            return Cloud.Dispatcher.AnswerWithin(_call, stage is null ? null : call => stage(call).GetAwaiter().GetResult()(call));
        }
        finally
        {
            if (_call.Staged is { } staged)
            {
                _run.Work.Transaction.AfterCommit(staged.Dispose);
            }
        }
    }

    private DecisionRecord Recorded(ServiceException? error) =>
        Cloud.Decisions.Complete(
            _call?.Decision, error, () => new DecisionRecord(_run.Work.RequestId, _run.Work.Now, _run.Work.Directory, _caller, _route?.Operation));
}
