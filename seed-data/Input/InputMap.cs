namespace DisEmulator.SeedData;

/// <summary>A map with known keys, from <see cref="InputNode.AsMap"/>. What is absent, null or wrong reads as null or empty.</summary>
internal sealed class InputMap(InputNode node, string what, string[] keys)
{
    public InputNode Node => node;

    public InputNode? this[string key] => node.Entries!.FirstOrDefault(entry => entry.Key == key && !entry.Value.IsNull)?.Value;

    public InputNode? Required(string key)
    {
        var value = this[key];

        // A misspelt key has its own message already, which names the right one.
        if (value is null && !node.Entries!.Any(entry => !keys.Contains(entry.Key) && Policy.Spelling.Nearest(entry.Key, keys) == key))
        {
            node.Report($"{what} needs `{key}`");
        }

        return value;
    }

    public string? Text(string key) => this[key]?.AsText($"`{key}`");

    public string? RequiredText(string key) => Required(key)?.AsText($"`{key}`");

    public bool? Boolean(string key) => this[key]?.AsBoolean($"`{key}`");

    public int? Integer(string key, int min = int.MinValue, int max = int.MaxValue) => this[key]?.AsInteger($"`{key}`", min, max);

    public IReadOnlyList<InputNode> List(string key, int max = int.MaxValue) => this[key]?.AsList($"`{key}`", max) ?? [];

    public IReadOnlyList<InputEntry> Entries(string key, int max = int.MaxValue) => this[key]?.AsEntries($"`{key}`", max) ?? [];

    /// <summary>Reports a mistake at the value of this key, or at the map if the key is absent.</summary>
    public void Report(string key, string message) => (this[key] ?? node).Report(message);
}
