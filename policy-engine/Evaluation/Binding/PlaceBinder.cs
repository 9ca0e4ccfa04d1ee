namespace DisEmulator.Policy;

/// <summary>Finds the places that one policy's statements name, seen from the compartment that it is attached to.</summary>
internal sealed class PlaceBinder(TenancyIndex tenancy, PolicyDocument policy, Aliases aliases)
{
    private readonly CompartmentNode? _attachment = tenancy.Compartments.Find(policy.CompartmentId);

    public Dictionary<string, string> Bound { get; } = [];

    public Key? Bind(Location location, List<BindingFault> faults)
    {
        if (location.Kind == LocationKind.AnyTenancy)
        {
            return Key.AnyTenancy;
        }

        if (location.TenancyAlias is { } alias)
        {
            return aliases.Require(AliasKind.Tenancy, alias, faults) is { } other ? Abroad(location, other) : null;
        }

        var compartment = Find(location);
        if (compartment is null || _attachment is null || !compartment.IsWithin(_attachment))
        {
            faults.Add(Fault(location));
            return null;
        }

        if (location.Kind == LocationKind.CompartmentPath)
        {
            Bound[location.PathText] = compartment.Id;
        }

        return compartment.Key;
    }

    // The other tenancy changes on its own, so a path in it is compared by name when a request arrives.
    private Key Abroad(Location location, string tenancyId) =>
        (location.Kind == LocationKind.Tenancy ? Key.Compartment(tenancyId) : aliases.IdOf(location) is { } id ? Key.Compartment(id) : Key.Path(location.PathText))
        .Of(tenancyId);

    private CompartmentNode? Find(Location location) =>
        location.Kind == LocationKind.Tenancy ? tenancy.Compartments.Root
        : (aliases.IdOf(location) ?? policy.BoundCompartments?.GetValueOrDefault(location.PathText)) is { } id ? tenancy.Compartments.Find(id)
        : _attachment?.Resolve(location.Path);

    private BindingFault Fault(Location location)
    {
        var from = _attachment is null or { Parent: null } ? "the tenancy" : $"{PlainText.Quote(_attachment.Path)}, where the policy is attached";
        var isRoot = location.Kind == LocationKind.Tenancy;
        var diagnostic = isRoot
            ? new Diagnostic(location.Span, $"the tenancy lies outside {from}", "attach the policy to the root, or name a compartment")
            : new Diagnostic(location.PathSpan, $"there is no compartment {PlainText.Quote(location.PathText)} in {from}", Help(location));
        var written = PlainText.Escape(isRoot ? tenancy.Model.Id : location.PathText);
        return new BindingFault(diagnostic, $"Compartment {{{written}}} does not exist or is not part of the policy compartment subtree");
    }

    private string? Help(Location location)
    {
        if (location.Kind != LocationKind.CompartmentPath || _attachment is null)
        {
            return null;
        }

        if (policy.BoundCompartments?.ContainsKey(location.PathText) == true)
        {
            return "it was deleted or moved after the policy was saved";
        }

        if (OcidChecks.IsOcid(location.PathText))
        {
            return "write `compartment id` before an OCID";
        }

        var reachable = tenancy.Compartments.All.Where(node => node.Parent is not null && node.IsWithin(_attachment)).ToList();
        string PathTo(CompartmentNode node) => node == _attachment ? node.Name : string.Join(':', node.NamesBelow(_attachment));
        return reachable.Find(node => location.Path[^1].Is(node.Name)) is { } namesake
            ? $"a path starts just below the policy's compartment: did you mean {PlainText.Quote(PathTo(namesake))}?"
            : location.Path is [var only] && (only.Is(tenancy.Model.Name) || only.Is("root") || only.Is("tenancy")) ? "the root is written `in tenancy`"
            : Spelling.DidYouMean(location.PathText, reachable.Select(PathTo));
    }
}
