using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

/// <summary>For <c>accessLevel=ACCESSIBLE</c>: the compartments in which, or below which, the caller may list some kind of resource.</summary>
internal sealed class AccessibleCompartments
{
    // The right to inspect compartments is left out: every caller of this list has it, so it would hide none.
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

        foreach (var place in CompartmentTree.Subtree(call.State, top).Where(place => _lists.Any(operation => MayList(operation, place))))
        {
            _direct.Add(place.Key);
            _all.UnionWith(CompartmentTree.Ancestry(call.State, place).Select(one => one.Key));
        }
    }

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
