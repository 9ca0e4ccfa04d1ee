using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;

namespace DisEmulator.Control;

/// <summary>Tenancies on demand, so that tests can run side by side on one server.</summary>
internal sealed class TenancyRoutes(TenancyChanges tenancies, UnstoredState unstored)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "tenancies", request => new JsonObject
        {
            ["items"] = JsonSerializer.SerializeToNode(Describe(request.State, request.Scope), ControlJson.Default.TenancyInfoArray),
        });
        routes.Scoped("GET", "scenario", ScenarioExport.Of);
        routes.ServerWide("POST", "tenancies", AddAsync);
        routes.ServerWide("DELETE", "tenancies/{name}", RemoveAsync);
    }

    private async Task<Reply> AddAsync(ControlRequest request)
    {
        var text = TextFile.Decode(await HttpBodies.ReadAsync(request.Http.Request), TenancySource.Name);
        var (state, ids) = await tenancies.AddAsync(new TenancySource(text, IsScenario: false));
        return Reply.Of(JsonSerializer.SerializeToNode(Describe(state, new ControlScope(ids))[0], ControlJson.Default.TenancyInfo)!);
    }

    private async Task<Reply> RemoveAsync(ControlRequest request)
    {
        var tenancy = await tenancies.RemoveAsync(request.Path("name"));
        unstored.Forget(new ControlScope([tenancy.Key]));
        return Reply.Of(new JsonObject { ["name"] = tenancy.Name, ["id"] = tenancy.Key });
    }

    private static TenancyInfo[] Describe(StoreState state, ControlScope scope)
    {
        var profiles = CredentialRoutes.ProfilesIn(state, scope).Where(profile => profile.Name != Profile.Default)
            .ToLookup(profile => profile.Tenancy.Key, profile => profile.ToCredentials(state));
        var workspaces = state.Set(Workspace.Kind).All.Where(workspace => workspace.State != "DELETED").ToLookup(workspace => workspace.TenancyId);
        return
        [
            .. state.Set(IdentityKinds.Tenancy).All.Where(tenancy => scope.Covers(tenancy.Key)).OrderBy(tenancy => tenancy.Sequence).Select(tenancy => new TenancyInfo
            {
                Name = tenancy.Name,
                Id = tenancy.Key,
                Namespace = Tenancies.NamespaceOf(tenancy),
                Compartments = CompartmentsBelow(state, tenancy.Key, "").DistinctBy(entry => entry.Key).ToDictionary(),
                Workspaces = workspaces[tenancy.Key].DistinctBy(workspace => workspace.Name).ToDictionary(workspace => workspace.Name, workspace => workspace.Key),
                Profiles = [.. profiles[tenancy.Key]],
            }),
        ];
    }

    private static IEnumerable<KeyValuePair<string, string>> CompartmentsBelow(StoreState state, string parentId, string prefix) =>
        state.Set(IdentityKinds.Compartment).ChildrenOf(parentId).Where(child => child.State != "DELETED")
            .SelectMany(child => CompartmentsBelow(state, child.Key, $"{prefix}{child.Name}:").Prepend(new(prefix + child.Name, child.Key)));
}
