using DisEmulator.Rows.Expressions.Operators;
using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions.Functions;

/// <summary>The DISTINCT, FILTER, OVER and ORDER BY of aggregate and window functions.</summary>
internal static class Clauses
{
    /// <summary>A call of one of DuckDB's aggregates, with the clauses that the user wrote.</summary>
    public static string Aggregate(this Invocation call, string function, string arguments)
    {
        var filter = call.Node.Filter is { } condition ? $" FILTER (WHERE {call.Compiler.Condition(condition)})" : "";
        var over = call.Node.Over is { } window ? call.Over(window, breaksTies: window.Frame is { IsRows: true }) : "";
        return $"{function}({(call.Node.IsDistinct ? "DISTINCT " : "")}{arguments}){filter}{over}";
    }

    /// <param name="call">The call that has the window.</param>
    /// <param name="window">Its OVER clause.</param>
    /// <param name="breaksTies">Whether rows with equal keys keep their incoming order, as they do in Spark on one partition.</param>
    public static string Over(this Invocation call, Window window, bool breaksTies)
    {
        var partition = window.Partition.Count == 0 ? "" : $"PARTITION BY {string.Join(", ", window.Partition.Select(key => Key(call, key)))}";
        var frame = window.Frame is { } bounds
            ? $" {(bounds.IsRows ? "ROWS" : "RANGE")} BETWEEN {Bound(bounds.Start, "PRECEDING")} AND {Bound(bounds.End, "FOLLOWING")}"
            : "";
        if (window.Frame is { IsRows: false } range && (range.Start is not (null or 0) || range.End is not (null or 0))
            && (window.Order is not [var only] || !HasDistances(Key(call, only.Value))))
        {
            throw new ExpressionException("a RANGE with a distance needs exactly one ORDER BY key, which is a number or a date");
        }

        return $" OVER ({partition}{call.OrderBy(window.Order, breaksTies)}{frame})";
    }

    /// <summary>Constant keys are left out, since DuckDB refuses some of them.</summary>
    public static string OrderBy(this Invocation call, IReadOnlyList<SortKey> keys, bool breaksTies)
    {
        var parts = keys.Select(key => (Value: Key(call, key.Value), Key: key))
            .Where(sorted => sorted.Value.Literal is null)
            .Select(sorted => $"{sorted.Value} {(sorted.Key.IsAscending ? "ASC" : "DESC")} NULLS {(sorted.Key.NullsFirst ? "FIRST" : "LAST")}")
            .ToList();
        if (breaksTies && call.Compiler.Scope.RowOrdinal() is { } ordinal)
        {
            parts.Add(ordinal);
        }

        return parts.Count == 0 ? "" : $" ORDER BY {string.Join(", ", parts)}";
    }

    private static SqlValue Key(Invocation call, Node key) => Compiler.At(key.Position, () => Comparisons.Ordered(call.Compiler.Compile(key)));

    private static bool HasDistances(SqlValue key) => key.Literal is null && (key.Type.IsNumeric || key.Type == DataType.Date);

    private static string Bound(int? offset, string unboundedSide) =>
        offset switch { null => $"UNBOUNDED {unboundedSide}", 0 => "CURRENT ROW", < 0 => $"{-offset} PRECEDING", _ => $"{offset} FOLLOWING" };
}
