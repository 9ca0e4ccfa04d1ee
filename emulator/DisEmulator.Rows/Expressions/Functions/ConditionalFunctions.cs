using DisEmulator.Rows.Expressions.Operators;

namespace DisEmulator.Rows.Expressions.Functions;

internal static class ConditionalFunctions
{
    public static readonly Function[] All =
    [
        new("COALESCE", 1, Function.Many, call => Choices.Coalesce(call.All)),
        new("NVL", 2, 2, call => Choices.Coalesce(call.All)),
        new("ISNULL", 1, 1, call => SqlValue.Condition($"{call[0]} IS NULL")),
        new("ISNOTNULL", 1, 1, call => SqlValue.Condition($"{call[0]} IS NOT NULL")),
        new("IF", 3, 3, call => Choices.Case([(call.As(0, DataType.Boolean), call[1])], call[2])),
        new("NULLIF", 2, 2, call => Lambdas.Let(call[0], value => Choices.Case([(Comparisons.Compare("=", value, call[1]), SqlValue.Null(value.Type))], value))),
        new("DECODE", 3, Function.Many, Decode),
    ];

    // As in Oracle's DECODE, a NULL finds a NULL.
    private static SqlValue Decode(Invocation call) => Lambdas.Let(call[0], value => Choices.Case(
        [.. call.All.Skip(1).Chunk(2).Where(pair => pair.Length == 2).Select(pair => (Comparisons.Compare("<=>", value, pair[0]), pair[1]))],
        call.Count % 2 == 0 ? call[call.Count - 1] : SqlValue.Null(DataType.String)));
}
