namespace DisEmulator.Rows.Expressions.Operators;

/// <summary>CASE and COALESCE, whose results take the one type that holds them all.</summary>
internal static class Choices
{
    public static SqlValue Case(IReadOnlyList<(SqlValue Test, SqlValue Result)> branches, SqlValue otherwise)
    {
        var results = Casts.Alike([.. branches.Select(branch => branch.Result), otherwise]);
        return new($"(CASE {string.Join(' ', branches.Zip(results, (branch, result) => $"WHEN {branch.Test} THEN {result}"))} ELSE {results[^1]} END)", results[0].Type);
    }

    public static SqlValue Coalesce(IReadOnlyList<SqlValue> values)
    {
        var alike = Casts.Alike(values);
        return new($"COALESCE({string.Join(", ", alike)})", alike[0].Type);
    }
}
