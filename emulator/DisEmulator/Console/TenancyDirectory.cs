using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole;

/// <summary>The names that the pages offer as choices: the tenancies of the scope, and what is in one of them.</summary>
internal static class TenancyDirectory
{
    private const string Administrators = "Administrators";

    /// <summary>Describes the tenancy that <c>in</c> names, or else the scope's first.</summary>
    public static JsonObject Describe(ControlRequest request)
    {
        var view = new ScopedView(request);
        List<Tenancy> tenancies = [.. view.Tenancies];
        var name = request.Query("in");
        var chosen = tenancies.Find(tenancy => name is null || tenancy.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Errors.Unknown(name is null ? "This emulator has no tenancy." : $"There is no tenancy '{name}'.");
        var (groups, users) = (chosen.Groups.ToLookup(group => group.Id), chosen.Users.ToLookup(user => user.Id));
        List<string> GroupsOf(Principal principal) =>
            [.. users[principal.Id].SelectMany(user => user.GroupIds).SelectMany(id => groups[id]).Select(group => IdentityDomain.Qualify(group.Domain, group.Name))];

        return new JsonObject
        {
            ["isWholeServer"] = request.Scope.IsEverything,
            ["tenancies"] = tenancies.Select(tenancy => tenancy.Name).ToJsonArray(),
            ["id"] = chosen.Id,
            ["name"] = chosen.Name,
            ["compartments"] = Subtree(chosen.Compartments.ToLookup(compartment => compartment.ParentId), chosen.Id, chosen.Name, []).ToJsonArray(),
            ["workspaces"] = view.WorkspacesOf(chosen)
                .Select(workspace => new JsonObject { ["id"] = workspace.Key, ["name"] = workspace.Name, ["compartmentId"] = workspace.Parent }).ToJsonArray(),
            ["principals"] = view.PrincipalsOf(chosen).Select(principal => Describe(principal, GroupsOf(principal))).ToJsonArray(),
            ["policies"] = chosen.Policies.Select(policy => Describe(view.State.Set(IdentityKinds.Policy).Find(policy.Id)!)).ToJsonArray(),
        };
    }

    private static IEnumerable<JsonObject> Subtree(ILookup<string, Compartment> children, string id, string name, string[] path) => children[id]
        .SelectMany(child => Subtree(children, child.Id, child.Name, [.. path, child.Name]))
        .Prepend(new JsonObject { ["id"] = id, ["name"] = name, ["path"] = path is [] ? "tenancy" : string.Join(':', path), ["depth"] = path.Length });

    private static JsonObject Describe(Principal principal, List<string> groups) => new()
    {
        ["label"] = principal.Label,
        ["kind"] = principal.Kind.ToString().ToLowerInvariant(),
        ["groups"] = groups.ToJsonArray(),
        ["isAdministrator"] = groups.Contains(Administrators),
    };

    private static JsonObject Describe(Document policy) => new JsonObject
    {
        ["etag"] = policy.Etag,
        ["isBuiltIn"] = policy.Name == SeedData.ScenarioTenancy.AdminPolicy,
    }.CopyFrom(policy.Read(), "id", "name", "description", "compartmentId", "statements");
}
