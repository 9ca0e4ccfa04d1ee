using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity.Resources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>Where an Identity call is aimed, and the values of its <c>target.*</c> variables.</summary>
internal static class IdentityTargets
{
    /// <param name="call">The call.</param>
    /// <param name="api">The kind of resource that its operation belongs to, if any.</param>
    public static Target Of(Call call, ResourceApi? api) => call.Operation.Name switch
    {
        "ListRegions" => At(call, call.Caller.TenancyId, []),
        "GetTenancy" or "ListRegionSubscriptions" => At(call, TenancyApi.Of(call).Key, []),
        "GetIdentityWorkRequest" => At(call, NearestLiving(call, IdentityWorkRequests.Of(call).Parent), []),
        "ListCompartments" when CompartmentTree.Active(call.State, call.RequiredQuery("compartmentId")) is var top && AccessibleCompartments.NeedNoPermission(call, top) =>
            Target.For(OperationCatalog.Get("ListAccessibleCompartments"), top.Key),
        "MoveCompartment" => At(call, CommonAncestor(call), []),
        "GetDomain" when DomainApi.Of(call) is var domain => At(call, domain.Parent, Naming(call, domain)),
        "ListDomains" or "ListAvailabilityDomains" or "ListFaultDomains" => At(call, CompartmentTree.Active(call.State, call.RequiredQuery("compartmentId")).Key, []),
        _ when call.FindPath(UserApi.Instance.PathParameter) is not null => Stored(call, UserApi.Instance),
        "ListUserGroupMemberships" when CompartmentTree.Active(call.State, call.RequiredQuery("compartmentId")).TenancyId is var root =>
            At(call, root, InDomain(call, root, IdentityDomain.DefaultName)),
        "AddUserToGroup" or "GetUserGroupMembership" or "RemoveUserFromGroup" => Membership(call),
        _ when api is null => throw Errors.NotImplemented($"The emulator does not implement {call.Operation.Name}."),
        _ => call.PathValues.Count > 0 ? Stored(call, api) : Collection(call, api),
    };

    private static Target Stored(Call call, ResourceApi api)
    {
        var stored = api.Of(call);
        var tags = Tags.Defined(stored).Select(tag => ($"target.resource.tag.{tag.Key}", (string?)tag.Value));
        var place = api is CompartmentApi ? NearestLiving(call, stored.Key) : stored.Parent;
        return At(call, place, [.. Naming(call, stored), .. tags, .. PolicyTypes(call, stored), .. InDomain(call, stored.TenancyId, stored.Domain())]);
    }

    // What lives in the root is decided there, so that a grant on the compartment that the call names cannot stand in.
    private static Target Collection(Call call, ResourceApi api)
    {
        var id = call.Operation.Route!.Method == "GET" ? call.RequiredQuery("compartmentId") : call.RequiredText("compartmentId");
        var compartment = CompartmentTree.Active(call.State, id);

        // A number where a name is due is stored as text, so a condition must see it too.
        var name = (call.Body["name"] as JsonValue)?.ToString();
        return At(
            call,
            api.LivesInRoot ? compartment.TenancyId : id,
            [(Variable(api.Kind, "name"), name), .. PolicyTypes(call, null), .. InDomain(call, compartment.TenancyId, IdentityDomain.DefaultName)]);
    }

    private static Target Membership(Call call)
    {
        var (user, group) = MembershipApi.Ends(call);
        return At(call, group.TenancyId, [.. Naming(call, user), .. Naming(call, group), .. InDomain(call, group.TenancyId, group.Domain())]);
    }

    /// <summary>The lowest compartment that holds both the old parent and the new one.</summary>
    private static string CommonAncestor(Call call)
    {
        var destination = CompartmentTree.Active(call.State, call.RequiredText("targetCompartmentId"));
        var moved = CompartmentTree.Active(call.State, call.Path("compartmentId"));
        var above = CompartmentTree.Ancestry(call.State, moved).Skip(moved.IsRoot() ? 0 : 1).Select(one => one.Key);
        return above.Intersect(CompartmentTree.Ancestry(call.State, destination).Select(one => one.Key)).FirstOrDefault()
            ?? throw Errors.NotFound("a compartment cannot move to another tenancy");
    }

    private static string NearestLiving(Call call, string compartmentId) =>
        CompartmentTree.Ancestry(call.State, CompartmentTree.Get(call.State, compartmentId)).First(one => !one.IsDeleted()).Key;

    private static (string, string?)[] Naming(Call call, Document stored) =>
    [
        (Variable(stored.Kind, "id"), stored.Key),
        (Variable(stored.Kind, "name"), stored.Name),
        ("target.group.member", stored.Kind != IdentityKinds.Group ? null : MembershipApi.Exists(call.State, call.Caller.Id, stored.Key) ? "true" : "false"),
    ];

    private static (string, string?)[] InDomain(Call call, string tenancyId, string domain) =>
    [
        ("target.resource.domain.id", call.Directory.Engine.TenancyOf(tenancyId)?.Domains.FirstOrDefault(one => one.Name == domain)?.Id),
        ("target.resource.domain.name", domain),
    ];

    // An update counts with what it removes and with what it brings. A policy of more statements than this is refused later.
    private static IEnumerable<(string, string?)> PolicyTypes(Call call, Document? stored)
    {
        const string Name = "target.policy.type";
        var sent = call.Contract.Body is null ? [] : call.Body.Texts("statements").Take(MostStatements(call, stored));
        return call.Operation.Carries(Name)
            ? SavedPolicy.TypesOf(sent.Concat((stored?.Read()).Texts("statements"))).Select(type => (Name, (string?)type))
            : [];
    }

    private static int MostStatements(Call call, Document? stored) =>
        call.Directory.Engine.TenancyOf(stored?.Parent ?? call.Body.Text("compartmentId") ?? "")?.Limits.StatementsPerPolicy ?? PolicyLimits.StatementsPerPolicy;

    private static string Variable(string kind, string member) => $"target.{kind.ToLowerInvariant()}.{member}";

    private static Target At(Call call, string compartmentId, (string, string?)[] variables) => Target.For(call.Operation, compartmentId, variables);
}
