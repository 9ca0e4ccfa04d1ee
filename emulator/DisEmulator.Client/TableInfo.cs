namespace DisEmulator;

/// <summary>A table of an emulated database, with all its rows.</summary>
public sealed record TableInfo
{
    /// <summary>The names of its columns.</summary>
    public required IReadOnlyList<string> Columns { get; init; }

    /// <summary>Each value as text, or null: <c>9.5</c>, <c>2025-03-31</c>, <c>2025-03-31 14:05:00</c>, <c>true</c>, and bytes in Base64.</summary>
    public required IReadOnlyList<IReadOnlyList<string?>> Rows { get; init; }
}
