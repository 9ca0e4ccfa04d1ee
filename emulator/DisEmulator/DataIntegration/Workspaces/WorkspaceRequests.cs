using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>Data Integration's work requests, with their logs and errors. One is in the global scope, and its identifier is its workspace's OCID.</summary>
internal static class WorkspaceRequests
{
    public const string Kind = "workRequest";

    /// <summary>The one that the call's path names.</summary>
    public static Document Of(Call call) => WorkRequests.Named(call, Kind);

    public static DocumentRange For(StoreState state, string workspaceId) => state.Set(Kind).WithIdentifier(workspaceId);

    /// <param name="work">The call that asks for it.</param>
    /// <param name="workspace">What it changes, or where.</param>
    /// <param name="operationType">Such as CREATE_WORKSPACE.</param>
    /// <param name="purpose">Follows "a request to" in its log.</param>
    /// <param name="resource">Its one resource, if that is not the workspace.</param>
    public static Document Accept(Work work, Document workspace, string operationType, string purpose, JsonObject? resource = null)
    {
        var id = work.Transaction.Ids.Ocid("disworkrequest", Tenancies.RegionKeyOf(work.State, workspace.TenancyId));
        var json = new JsonObject
        {
            ["id"] = id,
            ["operationType"] = operationType,
            ["compartmentId"] = workspace.Parent,
            ["timeAccepted"] = work.Now.ToWire(),
            ["resources"] = new JsonArray(resource ?? new JsonObject
            {
                ["entityType"] = Workspace.ResourceType,
                ["identifier"] = workspace.Key,
                ["entityUri"] = $"/workspaces/{workspace.Key}",
            }),
        };
        var request = WorkRequests.New(Kind, workspace.TenancyId, json) with { Identifier = workspace.Key };
        return Advance(work, request, "ACCEPTED", "IN_PROGRESS", $"Accepted a request to {purpose}.");
    }

    public static void Start(Work work, string id) => Advance(work, Get(work, id), "IN_PROGRESS", "IN_PROGRESS", "Started.");

    public static void Succeed(Work work, string id, string actionType) => Advance(work, Get(work, id), "SUCCEEDED", actionType, "Succeeded.");

    public static void Fail(Work work, string id, string code, string message) =>
        Advance(work, Get(work, id), "FAILED", "FAILED", $"Failed: {message}", new() { ["code"] = code, ["message"] = message });

    public static void Cancel(Work work, string id) => Advance(work, Get(work, id), "CANCELED", "STOPPED", "Canceled.");

    private static Document Get(Work work, string id) => work.State.Set(Kind).Find(id)!;

    private static Document Advance(Work work, Document request, string status, string actionType, string note, JsonObject? error = null)
    {
        var (json, hidden, now) = (request.Read(), request.ReadHidden(), work.Now.ToWire());
        json["status"] = status;
        json["percentComplete"] = status switch { "ACCEPTED" => 0, "IN_PROGRESS" => 50, _ => 100 };
        json["resources"]![0]!["actionType"] = actionType;
        if (status != "ACCEPTED")
        {
            json["timeStarted"] ??= now;
            json.Set("timeFinished", status == "IN_PROGRESS" ? null : now);
        }

        void Append(string list, JsonObject entry)
        {
            entry["timestamp"] = now;
            (hidden[list] ??= new JsonArray()).AsArray().Add((JsonNode)entry);
        }

        Append("logs", new() { ["message"] = note });
        if (error is not null)
        {
            Append("errors", error);
        }

        return work.Transaction.Put(request with { State = status, Json = json.ToUtf8(), Hidden = hidden.ToUtf8() });
    }
}
