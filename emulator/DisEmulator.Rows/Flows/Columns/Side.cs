namespace DisEmulator.Rows.Flows.Columns;

/// <summary>The columns of one input of an operator, and what expressions and scopes call that input.</summary>
internal sealed record Side(IReadOnlyList<Column> Columns)
{
    /// <summary>The names of its fields.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>What the console would have called it, for a flow whose fields have no names or other ones.</summary>
    public IReadOnlyList<string> LikelyNames { get; init; } = [];

    /// <summary>The keys by which a scope can name it.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>What its link brings and its rules keep out. An expression operator can still compute from those, as when it replaces a column.</summary>
    public IReadOnlyList<Column> Withheld { get; init; } = [];

    public IEnumerable<string> Paths => Columns.Select(column => Names is [var name, ..] ? $"{name}.{column.Path}" : column.Path);

    /// <summary>The columns of several inputs together.</summary>
    public static Side All(IReadOnlyList<Side> sides) =>
        sides is [var only] ? only : new([.. sides.SelectMany(side => side.Columns)]) { Names = [.. sides.SelectMany(side => side.Names)] };

    public bool IsNamed(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);

    public bool IsLikelyNamed(string name) => LikelyNames.Contains(name, StringComparer.OrdinalIgnoreCase);
}
