namespace DisEmulator.Policy;

/// <summary>
/// Texts that stand for slots. A caller or a compartment is made with them, and the evaluator's own readers then show which variable
/// gets which slot, so the analysis needs no list of variables.
/// </summary>
internal sealed class Markers
{
    private readonly Dictionary<string, Slot[]> _slots = [];

    public string For(Slot slot)
    {
        // A set is two values and the rest. Comparisons between sets are exact while the rest is empty.
        Slot Part() => new(slot.Owner, slot.Key, slot.Sample) { Taken = slot.Taken };
        var marker = $"\u0001{_slots.Count}";
        _slots[marker] = slot.IsMany ? [Part(), Part(), slot] : [slot];
        return marker;
    }

    /// <summary>A tag for each key, with an open value.</summary>
    public Dictionary<string, string> Tags(IEnumerable<string> keys, SlotOwner owner, string prefix, bool isMany = false) =>
        keys.ToDictionary(key => key, key => For(new Slot(owner, prefix + key, RequestSlots.OtherValue) { IsMany = isMany }));

    public Slot[]? SlotsOf(string value) => _slots.GetValueOrDefault(value);

    public IEnumerable<Term> TermsOf(Formula guard, string value) => SlotsOf(value)?.Select(slot => new Term(guard, null, slot)) ?? [new Term(guard, value)];
}
