namespace DisEmulator.SeedData;

/// <summary>A scenario, or another of the user's files, cannot be used. The message has one line for each mistake.</summary>
internal sealed class ScenarioException(IReadOnlyList<Mistake> mistakes) : Exception(string.Join('\n', mistakes))
{
    public ScenarioException(Place place, string message)
        : this([new Mistake(place, message)])
    {
    }

    public IReadOnlyList<Mistake> Mistakes { get; } = mistakes;
}
