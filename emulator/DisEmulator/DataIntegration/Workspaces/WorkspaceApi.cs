using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Workspaces;

/// <summary>The operations on a workspace itself. Each change is checked here, and carried out by a work request.</summary>
internal static class WorkspaceApi
{
    private static readonly Dictionary<string, Handler> _handlers = new()
    {
        ["ListWorkspaces"] = call => Listing.Of(call, call.State.Set(Workspace.Kind), call.RequiredQuery("compartmentId")),
        ["GetWorkspace"] = call => Reply.Of(Workspace.Of(call)),
        ["CreateWorkspace"] = Create,
        ["UpdateWorkspace"] = Update,
        ["ChangeCompartment"] = Move,
        ["StartWorkspace"] = call => WorkspaceChanges.Begin(call, ToChange(call, "STOPPED"), WorkspaceChange.Start),
        ["StopWorkspace"] = call => WorkspaceChanges.Begin(call, ToChange(call, "ACTIVE"), WorkspaceChange.Stop, Quiescing(call)),
        ["DeleteWorkspace"] = call =>
            WorkspaceChanges.Begin(call, ToChange(call, "ACTIVE", "STOPPED", "FAILED"), WorkspaceChange.Delete, Quiescing(call)),
    };

    public static bool Handles(Operation operation) => _handlers.ContainsKey(operation.Name);

    public static void Register(Handlers handlers)
    {
        foreach (var (operation, handler) in _handlers)
        {
            handlers.Add(operation, handler);
        }
    }

    private static Reply Create(Call call)
    {
        CheckTexts(call.Body);
        CheckNetwork(call.Body);
        var tenancyId = call.Directory.Engine.TenancyOf(call.RequiredText("compartmentId"))!.Id;
        var id = call.PresetId ?? call.Transaction.Ids.Ocid(Workspace.ResourceType, Tenancies.RegionKeyOf(call.State, tenancyId));
        var json = new JsonObject { ["id"] = id, ["isPrivateNetworkEnabled"] = false, ["timeCreated"] = call.Now.ToWire() }
            .Overlay(call.Body, ApiContract.Model("Workspace"), call.Contract.Body!)
            .WithTags();
        var workspace = new Document
        {
            Kind = Workspace.Kind,
            Scope = Document.Global,
            Key = id,
            TenancyId = tenancyId,
            CreatedBy = call.Caller.Id,
            Json = json.ToUtf8(),
        };
        Gatekeeper.Created(call, id);
        return WorkspaceChanges.Begin(call, workspace, WorkspaceChange.Create, new()
        {
            ["author"] = call.Caller.Name,
        });
    }

    private static Reply Update(Call call)
    {
        var workspace = ToChange(call, "ACTIVE", "STOPPED");
        CheckTexts(call.Body);
        var changed = Workspace.Save(call, workspace, workspace.State, new JsonObject().Overlay(call.Body, call.Contract.Body!));
        var accepted = WorkspaceChanges.Begin(call, changed, WorkspaceChange.Update);
        return Reply.Of(Workspace.Of(call)) with { Headers = accepted.Headers };
    }

    private static Reply Move(Call call)
    {
        var workspace = ToChange(call, "ACTIVE", "STOPPED");
        var destination = call.RequiredText("compartmentId");
        return call.Directory.Engine.TenancyOf(destination)?.Id == workspace.TenancyId
            ? WorkspaceChanges.Begin(call, workspace, WorkspaceChange.Move, new() { ["destination"] = destination })
            : throw Errors.InvalidParameter("compartmentId must name a compartment of the workspace's own tenancy.");
    }

    private static Document ToChange(Call call, params ReadOnlySpan<string> states)
    {
        var workspace = Workspace.Of(call);
        Workspace.RequireState(workspace, states);
        call.CheckEtag(workspace);
        return workspace;
    }

    private static JsonObject Quiescing(Call call)
    {
        var timeout = long.TryParse(call.QueryValue("quiesceTimeout"), CultureInfo.InvariantCulture, out var sent) ? sent : 0;
        return timeout < 0 ? throw Errors.InvalidParameter("quiesceTimeout must not be negative.") : new JsonObject
        {
            ["isForced"] = call.QueryFlag("isForceOperation"),
            ["waitUntil"] = call.Now.ToUnixTimeMilliseconds() + Math.Min(timeout, (long)TimeSpan.FromDays(365).TotalMilliseconds),
        };
    }

    private static void CheckTexts(JsonObject body)
    {
        body.RequireLength("displayName", 1, NameRule.Workspace.MaxLength);
        body.RequireLength("description", 0, WorkspaceReader.MaxWorkspaceDescription);
    }

    private static void CheckNetwork(JsonObject body)
    {
        var hasSubnet = !string.IsNullOrEmpty(body.Text("subnetId"));
        if (body.Flag("isPrivateNetworkEnabled") != true)
        {
            if (hasSubnet)
            {
                throw Errors.InvalidParameter("Invalid Argument [Subnet Id] should be null, since isPrivateNetworkEnabled is false.");
            }
        }
        else if (body.Text("endpointId") is null && (!hasSubnet || string.IsNullOrEmpty(body.Text("vcnId"))))
        {
            throw Errors.InvalidParameter("vcnId and subnetId are both required when isPrivateNetworkEnabled is true.");
        }
    }
}
