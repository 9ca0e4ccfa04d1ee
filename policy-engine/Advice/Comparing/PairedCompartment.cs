namespace DisEmulator.Policy;

/// <summary>A compartment in two states. Where one lacks it, the nearest above stands in, so that merely adding a compartment changes nothing.</summary>
internal sealed record PairedCompartment(string Label, CompartmentNode? Before, CompartmentNode? After, IReadOnlyList<PairedCompartment> Children)
{
    public static PairedCompartment Of(CompartmentNode named, CompartmentNode? before, CompartmentNode? after) => Pair(named, before, after, before, after);

    private static PairedCompartment Pair(
        CompartmentNode named, CompartmentNode? before, CompartmentNode? after, CompartmentNode? aboveBefore, CompartmentNode? aboveAfter)
    {
        var (old, now) = (before ?? aboveBefore, after ?? aboveAfter);
        var children = (after?.Children ?? []).UnionBy(before?.Children ?? [], child => child.Name, StringComparer.OrdinalIgnoreCase);
        return new(named.Label, old, now, [.. children.Select(child => Pair(child, Namesake(before, child), Namesake(after, child), old, now))]);
    }

    private static CompartmentNode? Namesake(CompartmentNode? parent, CompartmentNode child) =>
        parent?.Children.Find(candidate => candidate.Name.Equals(child.Name, StringComparison.OrdinalIgnoreCase));
}
