using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions.Functions;

internal static class WindowFunctions
{
    public static readonly Function[] All =
    [
        new("ROW_NUMBER", 0, 0, call => Rank(call, "row_number", breaksTies: true), FunctionKind.Window),
        new("RANK", 0, 0, call => Rank(call, "rank", breaksTies: false), FunctionKind.Window),
        new("DENSE_RANK", 0, 0, call => Rank(call, "dense_rank", breaksTies: false), FunctionKind.Window),
        new("LAG", 1, 3, call => Neighbour(call, -1), FunctionKind.Window),
        new("LEAD", 1, 3, call => Neighbour(call, 1), FunctionKind.Window),
        new("FIRST_VALUE", 1, 2, call => End(call, "first_value"), FunctionKind.Window),
        new("LAST_VALUE", 1, 2, call => End(call, "last_value"), FunctionKind.Window),
    ];

    private static SqlValue Rank(Invocation call, string function, bool breaksTies) => SqlValue.As($"{function}(){call.Over(Sorted(call), breaksTies)}", DataType.Integer);

    private static SqlValue Neighbour(Invocation call, int direction)
    {
        var offset = direction * (long)call.ConstantInteger(1, 1);
        var otherwise = call.Count > 2 ? call.As(2, call[0].Type) : SqlValue.Null(call[0].Type);
        var arguments = $"{call[0].Typed()}, {Math.Abs(offset)}, {otherwise}{(call.Node.IgnoresNulls ? " IGNORE NULLS" : "")}";
        return new($"{(offset < 0 ? "lag" : "lead")}({arguments}){call.Over(Sorted(call), breaksTies: true)}", call[0].Type);
    }

    // Breaking ties in the window itself would take the current row's peers out of its frame.
    private static SqlValue End(Invocation call, string function)
    {
        var window = call.Node.Over!;
        var skipsNulls = call.Node.IgnoresNulls || (call.Count > 1 && call.As(1, DataType.Boolean).Literal == "true");
        var isRows = window.Frame is { IsRows: true };
        var order = isRows ? "" : call.OrderBy(window.Order, breaksTies: true);
        return new($"{function}({call[0]}{order}{(skipsNulls ? " IGNORE NULLS" : "")}){call.Over(window, isRows)}", call[0].Type);
    }

    private static Window Sorted(Invocation call) => call.Node.Over is { Order.Count: > 0 } window
        ? window with { Frame = null }
        : throw new ExpressionException($"the window of {call.Node.Name.ToUpperInvariant()} needs an ORDER BY");
}
