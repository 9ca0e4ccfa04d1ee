namespace DisEmulator.SeedData;

/// <summary>Something that an import left out or made up. If it is a warning, the scenario may allow what the real tenancy refuses.</summary>
internal sealed record ImportNote(bool IsWarning, string Text)
{
    public override string ToString() => $"{(IsWarning ? "warning" : "note")}: {Text}";
}

/// <summary>Collects what an import has to say. Things of which the same is said share one line.</summary>
internal sealed class ImportNotes
{
    private const int MostNamed = 12;

    private readonly OrderedDictionary<string, (Func<bool> IsWarning, SortedSet<string> Things)> _topics = [];
    private readonly HashSet<string> _variables = new(StringComparer.OrdinalIgnoreCase);

    private bool _hasDeny;

    /// <summary>What can only make the scenario stricter than the real tenancy, or changes no decision.</summary>
    public void Note(string topic, string? thing = null) => Add(topic, thing, () => false);

    /// <summary>What can make the scenario allow more.</summary>
    public void Warn(string topic, string? thing = null) => Add(topic, thing, () => true);

    /// <summary>What can make it allow more only if some statement tests a variable whose name holds this text.</summary>
    public void Doubt(string variable, string topic, string? thing = null) =>
        Add(topic, thing, () => _variables.Any(tested => tested.Contains(variable, StringComparison.OrdinalIgnoreCase)));

    /// <summary>What can make it allow more only if it has a deny, which would then miss someone.</summary>
    public void DoubtIfDenied(string topic, string? thing = null) => Add(topic, thing, () => _hasDeny);

    public void Tested(IEnumerable<string> variables, bool isDeny)
    {
        _variables.UnionWith(variables);
        _hasDeny |= isDeny;
    }

    /// <summary>The warnings first.</summary>
    public List<ImportNote> All() =>
        [.. _topics.Select(topic => new ImportNote(topic.Value.IsWarning(), Wording.Printable(Line(topic.Key, topic.Value.Things)))).OrderByDescending(note => note.IsWarning)];

    private static string Line(string topic, SortedSet<string> things) => things.Count == 0
        ? $"{topic}."
        : $"{topic}: {string.Join(", ", things.Take(MostNamed))}{(things.Count > MostNamed ? $" and {things.Count - MostNamed:N0} more" : "")}.";

    private void Add(string topic, string? thing, Func<bool> isWarning)
    {
        _topics.TryAdd(topic, (isWarning, new(StringComparer.Ordinal)));
        if (thing is not null)
        {
            _topics[topic].Things.Add(thing);
        }
    }
}
