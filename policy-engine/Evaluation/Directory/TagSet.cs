namespace DisEmulator.Policy;

/// <summary>The defined tags of several things together, so that a key can have several values.</summary>
internal sealed class TagSet(IEnumerable<IReadOnlyDictionary<string, string>> sources)
{
    private readonly Dictionary<string, string[]> _values = sources.SelectMany(tags => tags)
        .GroupBy(tag => tag.Key, tag => tag.Value, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(tag => tag.Key, tag => tag.Distinct(StringComparer.OrdinalIgnoreCase).ToArray(), StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Keys => _values.Keys;

    public string[]? this[string key] => _values.GetValueOrDefault(key);
}
