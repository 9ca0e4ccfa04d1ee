using System.Net;

namespace DisEmulator.Policy;

/// <summary>Turns the values that the search found into a request, and has the evaluator decide that request in both states.</summary>
internal sealed class Examples(Workbench bench, Pair<DiffSide> sides)
{
    private const string GroupPrefix = "group:";

    private readonly Dictionary<(DiffSide, CallerPair, string, string), (PolicyEngine, Principal, string)?> _scenes = [];

    /// <summary>The caller and the compartment, as suppositions where they are not real. With no values, they are as general as can be.</summary>
    private static (Supposition? Caller, Supposition? Place) Suppose(Lead lead, Valuation? values)
    {
        var (caller, place) = (lead.Caller, lead.Place);
        values = values?.Copy() ?? new Valuation();
        caller.Complete(values);
        IEnumerable<(string, string)> Of(TenancyPair tenancy) =>
            tenancy.Facts.Concat(tenancy.IsOutside && (tenancy.OpenId is null || values.ValuesOf(tenancy.OpenId) is not null) ? values.Of(SlotOwner.OtherTenancy) : []);
        IEnumerable<(string, string)> Unusual(string kind, SlotOwner owner) =>
            values.Of(owner).Where(fact => fact.Key is not ("id" or "name") || fact.Value != Supposition.Usual(kind, fact.Key));
        return (
            caller.Future is { } future ? future with { Facts = [.. Of(caller.Home), .. future.Facts, .. Unusual(future.Kind, SlotOwner.Caller)] } : null,
            place.ExistsInBoth ? null : new(Supposition.Compartment, place.OpenId is null
                ? [.. Of(place.Tenancy), ("path", place.Node.Either.Path)]
                : [.. Of(place.Tenancy), ("in", place.Parent!.Node.Either.Path), .. Unusual(Supposition.Compartment, SlotOwner.Place)]));
    }

    /// <summary>The shortest words for the caller and the compartment.</summary>
    public static (string As, string In) Name(Lead lead, Valuation? values, bool isShort = true)
    {
        var (caller, place) = Suppose(lead, values);
        var prefix = lead.Caller.Home.Index.Either.Prefix;
        var facts = caller?.Facts.Where(fact => fact.Key is not ("tenancy" or "domain")).ToList();
        var name = caller is null ? lead.Caller.Model.Either.Base.Label
            : !isShort || lead.Caller.Home.IsOutside ? caller.ToString()
            : caller.Kind == Supposition.Service ? $"{prefix}service:{caller.OrUsual("name")}"
            : caller.Kind == Supposition.User && facts is [("group", var group)] && lead.Caller.Home.Real.Both.All(home => GroupId(home, group) is not null) ? prefix + GroupPrefix + group
            : caller.ToString();
        return (name, place?.ToString() ?? lead.Place.Node.Either.Label);
    }

    /// <summary>Null if the search found no values, or the evaluator does not bear them out.</summary>
    public AccessExample? Confirmed(Lead lead)
    {
        if (bench.Search.Find(lead.Calls).Values is not { } plainest)
        {
            return null;
        }

        // A real call names its target, so an example should where it can.
        var named = lead.Calls.Atoms().Select(atom => (atom.Atom as TextAtom)?.Slot).OfType<Slot>().Where(slot => slot is { Owner: SlotOwner.Target } && !VariableCatalog.HasSeveralValues(slot.Key));
        var fuller = bench.Search.Find(bench.Formulas.All(named.Select(bench.Formulas.Present).Append(lead.Calls))).Values;
        return (
            from values in new[] { fuller, plainest }.OfType<Valuation>()
            from names in new[] { Name(lead, values), Name(lead, values, isShort: false) }.Distinct()
            from permission in new[] { lead.Ask.Further?.Name, lead.Ask.Further?.Name ?? lead.Ask.PickIn(values) }.Distinct()
            let given = values.Of(SlotOwner.Target).Select(fact => new Variable(fact.Key, fact.Value))
            select new AccessExample(names.As, lead.Ask.Operation.Name, names.In, [.. given], values.Time) { From = values.Address?.ToString(), Permission = permission })
            .FirstOrDefault(example => Allows(isAfter: true, lead, example) == lead.IsGain && Allows(isAfter: false, lead, example) == !lead.IsGain);
    }

    /// <summary>How a state decides an example; null if it lacks the caller.</summary>
    public Explanation? Explain(bool isAfter, Lead lead, AccessExample example, Func<string, string?> nameOf) =>
        RequestIn(Stage(isAfter, lead, example.As, example.In, isOnlyToDecide: false), lead, example) is var (engine, request) ? engine.Explain(request, nameOf) : null;

    /// <summary>A state's engine with all that the names suppose, and the caller and the compartment in it. Null if the state cannot have them.</summary>
    public (PolicyEngine Engine, Principal Caller, string CompartmentId)? SceneOf(bool isAfter, Lead lead, string name, string place)
    {
        var key = (isAfter ? sides.After! : sides.Before!, lead.Caller, name, place);
        return _scenes.TryGetValue(key, out var scene) ? scene : _scenes[key] = Stage(isAfter, lead, name, place, isOnlyToDecide: true);
    }

    private static string? GroupId(TenancyIndex tenancy, string label) =>
        SupposedWorld.GroupNamed(tenancy, SubjectKind.Group, label) is var group && tenancy.Principals.GroupsByName[group.Name].Contains(group) ? group.Id : null;

    private (PolicyEngine, Principal, string)? Stage(bool isAfter, Lead lead, string name, string place, bool isOnlyToDecide)
    {
        T? Pick<T>(Pair<T> pair)
            where T : class => isAfter ? pair.After : pair.Before;
        if (Pick(lead.Caller.Model) is not { } model || Pick(lead.Place.Node) is not { } node)
        {
            return null;
        }

        try
        {
            var world = new SupposedWorld(Pick(sides)!.Engine) { IsOnlyToDecide = isOnlyToDecide };
            var compartmentId = Supposition.Is(place) ? world.AddCompartment(Supposition.Parse(place)) : node.Id;
            var caller = lead.Caller.Future is null ? world.Engine.Renew(model.Base)
                : Supposition.Is(name) ? world.AddCaller(Supposition.Parse(name))
                : model.Base.Kind == PrincipalKind.Service ? world.Engine.Service(name.Split(':', 2)[1], model.Home.Model.Id)
                : world.Engine.NewMember(GroupId(Pick(lead.Caller.Home.Real)!, name.Split(':', 2)[1])!)!;
            return (world.Engine, world.Engine.Renew(caller), compartmentId);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private bool Allows(bool isAfter, Lead lead, AccessExample example) =>
        RequestIn(SceneOf(isAfter, lead, example.As, example.In), lead, example) is var (engine, request) && engine.Decide(request).Allowed;

    private static (PolicyEngine, AccessRequest)? RequestIn((PolicyEngine, Principal, string)? scene, Lead lead, AccessExample example) =>
        scene is not var (engine, caller, compartmentId) ? null : (engine, new AccessRequest
        {
            Principal = caller,
            Operation = (lead.Ask.IsUnlisted ? UnlistedOperation.Find(example.Operation, example.With) : null) ?? lead.Ask.Operation,
            CompartmentId = compartmentId,
            Target = example.With,
            Permission = example.Permission,
            Time = example.At,
            SourceAddress = example.From is null ? null : IPAddress.Parse(example.From),
        });
}
