namespace DisEmulator.SeedData;

/// <summary>Reports a name or id that is used for a second thing.</summary>
internal sealed class UniqueValues(string what, bool caseMatters = false)
{
    private readonly Dictionary<string, int> _lines = new(caseMatters ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    public bool Add(string value, InputNode node)
    {
        if (_lines.TryAdd(value, node.Place.Line))
        {
            return true;
        }

        node.Report($"the {what} {Wording.Quote(value)} is already used on line {_lines[value]}");
        return false;
    }
}
