using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Identity;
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

    private static readonly string[] _aimedAt = [IdentityKinds.Tenancy, IdentityKinds.Compartment, IdentityKinds.Policy, Workspace.Kind];

    /// <summary>Answers 200 whatever the call's own status is, so that a refusal by the cloud is not taken for one by the control API.</summary>
    public async Task<Reply> MakeAsync(ControlRequest request)
    {
        var call = CallOf(request, await request.ReadBodyAsync("as", "operation", "path", "query", "body", "etag"));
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
        if (!IsRead(call.Operation))
        {
            call.Log.Call(reply.Status ?? 200, $"{call.Operation.Name} from the console", record, error);
        }

        return Reply.Of(new JsonObject
        {
            ["status"] = reply.Status,
            ["requestId"] = call.RequestId,
            ["isRefused"] = call.Decision is { IsAllowed: false },
            ["nextPage"] = reply.Header("opc-next-page"),
            ["cause"] = error is { Status: 400 } ? error.Cause : null,
            ["body"] = reply.Json.IsEmpty ? null : JsonNode.Parse(reply.Json.Span, documentOptions: JsonText.StoredOptions),
        });
    }

    private static bool IsRead(Operation operation) => operation.Route!.Method == "GET";

    private Call CallOf(ControlRequest request, StrictBody asked)
    {
        var operation = OperationCatalog.Find(asked.RequiredText("operation")) is { } known && IsOffered(known)
            ? known
            : throw Errors.InvalidParameter($"The console does not make the call '{asked.Text("operation")}'.");
        var (path, query, body) = (asked.Map("path").TextMap(), asked.Map("query").TextMap(), asked.Map("body"));
        RefuseOtherTenancies(request, [.. path.Values, .. query.Values, body.Text("compartmentId")]);
        var names = RouteMatch.ParametersOf(operation);
        var call = new Call(IsRead(operation) ? reader : writer, RequestIds.Next(ClientId))
        {
            Operation = operation,
            Caller = request.Principal(asked.RequiredText("as")) with { Address = request.Http.Connection.RemoteIpAddress },
            PathValues = [.. names.Select(name => KeyValuePair.Create(name, path.GetValueOrDefault(name) is { Length: > 0 } value ? value : throw Errors.MissingParameter(name)))],
            Query = new QueryCollection(query.ToDictionary(entry => entry.Key, entry => new StringValues(entry.Value))),
            Headers = new HeaderDictionary { ["if-match"] = asked.Text("etag") },
            Aborted = request.Aborted,
        };
        call.ReadBody(body?.ToUtf8());
        return call;
    }

    private static bool IsOffered(Operation operation) =>
        operation is { Service: OciService.DataIntegration, Route.Method: "GET" } && operation.Route.Path.StartsWith("/20200430/workspaces", StringComparison.Ordinal)
        || operation.Name is "ListCompartments" or "CreatePolicy" or "UpdatePolicy" or "DeletePolicy" or "CreateTaskRun" or "UpdateTaskRun";

    // The gate would not do: audit mode lets everything through, and another tenancy may admit anyone.
    private static void RefuseOtherTenancies(ControlRequest request, string?[] ids)
    {
        var state = request.State;
        if (ids.Any(id => _aimedAt.Any(kind => state.Set(kind).Find(id) is { } found && !request.Scope.Covers(found.TenancyId))))
        {
            throw ControlErrors.Forbidden("The call is aimed at a tenancy that this token does not open.");
        }
    }
}
