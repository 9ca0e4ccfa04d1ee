namespace DisEmulator.SeedData;

/// <summary>A value from a file or the command line, with the way to complain of it there.</summary>
internal sealed record Written(string Text, Action<string> Report);

/// <summary>A question about access as the user put it. What they left out is null.</summary>
internal sealed record QuestionText(Written? Operation, Written? In)
{
    public IReadOnlyList<(Written Name, Written Value)> With { get; init; } = [];

    public Written? Permission { get; init; }

    public Written? At { get; init; }

    public Written? From { get; init; }
}
