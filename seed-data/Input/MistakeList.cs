namespace DisEmulator.SeedData;

/// <summary>Collects what is wrong with a file, so that one run reports all of it.</summary>
internal sealed class MistakeList
{
    /// <summary>Past this many, reading stops: nobody works through a longer list, and a huge bad file is refused quickly.</summary>
    public const int Limit = 200;

    // A set, because a node that YAML aliases repeat is read once for each use.
    private readonly HashSet<Mistake> _errors = [];
    private readonly HashSet<Mistake> _warnings = [];

    public int Count => _errors.Count;

    public IReadOnlyList<Mistake> Warnings => InFileOrder(_warnings);

    /// <exception cref="ScenarioException">There are more than <see cref="Limit"/> mistakes.</exception>
    public void Add(Mistake mistake)
    {
        if (_errors.Count >= Limit && !_errors.Contains(mistake))
        {
            var last = new Mistake(mistake.File, 0, 0, $"stopped after {Limit} mistakes; there are more");
            throw new ScenarioException([.. InFileOrder(_errors), last]);
        }

        _errors.Add(mistake);
    }

    public void Add(Place place, string message) => Add(new Mistake(place, message));

    public void Warn(Place place, string message) => _warnings.Add(new Mistake(place, message));

    /// <exception cref="ScenarioException">There is at least one mistake.</exception>
    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw ToException();
        }
    }

    public ScenarioException ToException() => new(InFileOrder(_errors));

    private static List<Mistake> InFileOrder(IEnumerable<Mistake> mistakes) =>
        [.. mistakes.OrderBy(m => m.File, StringComparer.Ordinal).ThenBy(m => m.Line).ThenBy(m => m.Column)];
}
