using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace DisEmulator.WebConsole;

/// <summary>Makes a call for the console as a chosen principal. Only the signature is skipped: the gate and the handler are the API's own.</summary>
/// <param name="calls">Answers them.</param>
/// <param name="reader">For reads: looking around is decided and logged, but is no need that <c>suggest</c> should meet.</param>
/// <param name="writer">For changes, which count as a program's calls do.</param>
internal sealed class CallsAsPrincipal(CallRunner calls, Actor reader, Actor writer)
{
    /// <summary>Stands where a client's own id would, so that a reader of the decisions can tell these calls apart.</summary>
    private const string ClientId = "console";

    /// <summary>Decides as the others do, and tells nobody.</summary>
    public Actor Unlogged { get; } = reader with { Decisions = new DiscardedDecisions() };

    /// <summary>Makes the call that the request's body describes.</summary>
    public async Task<Reply> MakeAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("as", "operation", "path", "query", "body", "etag", "isQuiet");
        var operation = OperationCatalog.Find(body.RequiredText("operation")) is { } known && IsOffered(known)
            ? known
            : throw Errors.InvalidParameter($"The console does not make the call '{body.Text("operation")}'.");
        return await MakeAsync(request, new AskedCall(body.RequiredText("as"), operation)
        {
            Path = body.Map("path").TextMap(),
            Query = body.Map("query").TextMap(),
            Headers = new HeaderDictionary { ["if-match"] = body.Text("etag") },
            Body = body.Map("body"),
            IsQuiet = body.Flag("isQuiet"),
        });
    }

    /// <summary>Answers 200 whatever the call's own status is, so that a refusal by the cloud is not taken for one by the control API.</summary>
    /// <param name="request">Gives the scope.</param>
    /// <param name="asked">The call.</param>
    /// <param name="present">Makes something else of a success. If that has content, it is sent as it is.</param>
    public async Task<Reply> MakeAsync(ControlRequest request, AskedCall asked, Func<Reply, Reply>? present = null)
    {
        var call = CallOf(request, asked);
        Reply reply;
        ServiceException? error = null;
        try
        {
            reply = await calls.AnswerAsync(call);
        }
        catch (ServiceException e)
        {
            reply = Reply.Of(error = e);
        }

        var record = Gatekeeper.Conclude(call.Actor, call.Decision, error, () => new(call.RequestId, call.Now, call.Directory, call.Caller, call.Operation));
        if (!asked.IsRead)
        {
            call.Log.Call(reply.Status ?? 200, $"{call.Operation.Name} from the console", record, error);
        }

        reply = error is null && present is not null ? present(reply) : reply;
        return reply.Content is not null ? reply : Reply.Of(new JsonObject
        {
            ["status"] = reply.Status,
            ["requestId"] = call.RequestId,
            ["isLogged"] = !ReferenceEquals(call.Actor, Unlogged),
            ["isRefused"] = call.Decision is { IsAllowed: false },
            ["nextPage"] = reply.Header("opc-next-page"),
            ["cause"] = error is { Status: 400 } ? error.Cause : null,
            ["body"] = reply.Json.IsEmpty ? null : JsonNode.Parse(reply.Json.Span, documentOptions: JsonText.StoredOptions),
        });
    }

    private Call CallOf(ControlRequest request, AskedCall asked)
    {
        var owners = new[] { asked.Path.GetValueOrDefault("namespaceName"), asked.Body.Text("destinationNamespace") }
            .Select(space => space is null ? null : Tenancies.WithNamespace(request.State, space)?.Key);
        RefuseOtherTenancies(request, [.. asked.Path.Values, .. asked.Query.Values, .. (asked.Body ?? []).Select(member => member.Value.Text()), .. owners]);
        var call = new Call(!asked.IsRead || asked.IsTried ? writer : asked.IsQuiet ? Unlogged : reader, RequestIds.Next(ClientId))
        {
            Operation = asked.Operation,
            Caller = request.Principal(asked.As) with { Address = request.Http.Connection.RemoteIpAddress },
            PathValues = [.. RouteMatch.ParametersOf(asked.Operation).Select(name =>
                KeyValuePair.Create(name, asked.Path.GetValueOrDefault(name) is { Length: > 0 } value ? value : throw Errors.MissingParameter(name)))],
            Query = new QueryCollection(asked.Query.ToDictionary(entry => entry.Key, entry => new StringValues(entry.Value))),
            Headers = asked.Headers,
            Content = asked.Content,
            Aborted = request.Aborted,
        };
        call.ReadBody(asked.Body?.ToUtf8());
        return call;
    }

    private static bool IsOffered(Operation operation) =>
        operation is { Service: OciService.DataIntegration, Route.Method: "GET" } && operation.Route.Path.StartsWith("/20200430/workspaces", StringComparison.Ordinal)
        || operation.Name is "ListCompartments" or "ListObjects" or "CreateEntityShape" or "CreatePolicy" or "UpdatePolicy" or "DeletePolicy" or "CreateTaskRun" or "UpdateTaskRun";

    // The gate would not do: audit mode lets everything through, and another tenancy may admit anyone.
    private static void RefuseOtherTenancies(ControlRequest request, string?[] ids)
    {
        var foundByOcid = request.State.Sets.Where(set => set.Key.Scope == Document.Global).Select(set => set.Value);
        if (!request.Scope.IsEverything && foundByOcid.Any(set => ids.Any(id => set.Find(id) is { TenancyId.Length: > 0 } found && !request.Scope.Covers(found.TenancyId))))
        {
            throw ControlErrors.Forbidden("The call is aimed at a tenancy that this token does not open.");
        }
    }
}
