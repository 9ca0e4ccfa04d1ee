using System.Net;

namespace DisEmulator.Policy;

/// <summary>Concrete values for all that a formula leaves open. What nothing asks for is absent, or has its sample.</summary>
internal sealed class Valuation
{
    public Dictionary<Slot, List<string>> Texts { get; } = [];

    public HashSet<UnknownAtom> Assumed { get; } = [];

    public DateTimeOffset Time { get; set; } = TimeSearch.Usual;

    public IPAddress? Address { get; set; }

    /// <summary>Whether the formula is true. Each required slot that it reads is given its sample, so that an example can name it.</summary>
    public bool Satisfies(Formula formula)
    {
        if (formula.Atom is { } atom)
        {
            return Holds(atom) == formula.IsPositive;
        }

        foreach (var member in formula.Members)
        {
            if (Satisfies(member) != formula.IsPositive)
            {
                return !formula.IsPositive;
            }
        }

        return formula.IsPositive;
    }

    public IEnumerable<(string Key, string Value)> Of(SlotOwner owner) =>
        Texts.Where(entry => entry.Key.Owner == owner).SelectMany(entry => entry.Value, (entry, value) => (entry.Key.Key, value)).Distinct().OrderBy(pair => pair.Key, StringComparer.Ordinal);

    public Valuation Copy()
    {
        var copy = new Valuation { Time = Time, Address = Address };
        copy.Assumed.UnionWith(Assumed);
        foreach (var (slot, values) in Texts)
        {
            copy.Texts[slot] = values;
        }

        return copy;
    }

    /// <summary>A slot's values. A required one that has none yet is given its sample.</summary>
    public List<string>? ValuesOf(Slot slot) =>
        Texts.TryGetValue(slot, out var values) ? values : slot.IsRequired ? Texts[slot] = [TextSearch.SampleOf(slot)] : null;

    private bool Holds(Atom atom) => atom switch
    {
        TextAtom text => ValuesOf(text.Slot)?.Exists(text.Fits) == true,
        SameAtom same => ValuesOf(same.One) is [var one] && ValuesOf(same.Other) is [var other] && one.Equals(other, StringComparison.OrdinalIgnoreCase),
        TimeAtom time => TimeSearch.Holds(time, Time),
        AddressAtom address => Address is not null && address.Block.Contains(Address),
        _ => Assumed.Contains((UnknownAtom)atom),
    };
}
