using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

/// <summary>For <c>accessLevel=ACCESSIBLE</c>: the compartments in which, or below which, the caller may list some kind of resource.</summary>
internal sealed class AccessibleCompartments
{
    private static readonly Operation[] _lists =
    [
        .. OperationCatalog.All
            .Where(operation => operation.Name.StartsWith("List", StringComparison.Ordinal) && operation.Permissions is [{ Verb: Verb.Inspect }])
            .Where(operation => operation.Service != OciService.Identity || operation.Name == "ListPolicies"),
    ];

    private readonly HashSet<string> _direct = [];
    private readonly HashSet<string> _all = [];

    public AccessibleCompartments(Call call, Document top)
    {
        var (engine, principal, now) = (call.Directory.Engine, call.Caller.In(call.Directory)!, call.Now);
        bool MayList(Operation operation, Document place) => engine.Decide(
            new AccessRequest { Principal = principal, Operation = operation, CompartmentId = place.Key, Time = now, SourceAddress = call.Caller.Address }).Allowed;

        // The right to inspect compartments counts only where it tells them apart, and at the root it would hide none.
        var inspect = OperationCatalog.Get("GetCompartment");
        var lists = MayList(inspect, CompartmentTree.Get(call.State, top.TenancyId)) ? _lists : [.. _lists, inspect];
        foreach (var place in CompartmentTree.Subtree(call.State, top).Where(place => lists.Any(operation => MayList(operation, place))))
        {
            _direct.Add(place.Key);
            _all.UnionWith(CompartmentTree.Ancestry(call.State, place).Select(one => one.Key));
        }
    }

    public static bool AreAskedFor(Call call) => "ACCESSIBLE".Equals(call.QueryValue("accessLevel"), StringComparison.OrdinalIgnoreCase);

    /// <summary>Callers need no permission to list their own compartments, from their tenancy or from one that leads to them.</summary>
    public static bool NeedNoPermission(Call call, Document top) =>
        AreAskedFor(call) && (top.Key == call.Caller.TenancyId || (top.TenancyId == call.Caller.TenancyId && call.Caller.In(call.Directory) is not null
            && new AccessibleCompartments(call, top).Contains(top)));

    public bool Contains(Document compartment) => _all.Contains(compartment.Key);

    /// <summary>One that only leads to an accessible compartment shows no tags.</summary>
    public ReadOnlyMemory<byte> Present(Document compartment)
    {
        var json = compartment.Read();
        json["isAccessible"] = _direct.Contains(compartment.Key);
        if (!_direct.Contains(compartment.Key))
        {
            json.Remove("freeformTags");
            json.Remove("definedTags");
        }

        return json.ToUtf8();
    }
}
