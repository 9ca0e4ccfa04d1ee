using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Operators;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Functions;

internal static class TextFunctions
{
    private const int LongestPlainPad = 1_000;

    public static readonly Function[] All =
    [
        new("CONCAT", 1, Function.Many, call => Concatenation.Of(call.All)),
        new("CONCAT_WS", 1, Function.Many, ConcatWithSeparator),
        new("UPPER", 1, 1, call => Text($"upper({ManagedFunctions.ExpandForUpper.Call(call.Text(0))})")),
        new("LOWER", 1, 1, Lower),
        new("INITCAP", 1, 1, call => ManagedFunctions.Capitalize.Call(Lower(call))),
        new("LENGTH", 1, 1, call => SqlValue.As(call[0].Type == DataType.Binary ? $"octet_length({call[0]})" : $"length({call.Text(0)})", DataType.Integer)),
        new("TRIM", 1, 2, call => Trim(call, "trim")),
        new("LTRIM", 1, 2, call => Trim(call, "ltrim")),
        new("RTRIM", 1, 2, call => Trim(call, "rtrim")),
        new("LPAD", 2, 3, call => Pad(call, "lpad")),
        new("RPAD", 2, 3, call => Pad(call, "rpad")),
        new("SUBSTRING", 2, 3, Substring),
        new("SUBSTR", 2, 3, Substring),
        new("INSTR", 2, 3, call => call.Count == 2
            ? SqlValue.As($"instr({call.Text(0)}, {call.Text(1)})", DataType.Integer)
            : TextCasts.Read(ManagedFunctions.Find.Call(call.Text(0), call.Text(1), call.Integer(2)), DataType.Integer)),
        new("REPLACE", 2, 3, Replace),
    ];

    private static SqlValue Text(string sql) => new(sql, DataType.String);

    private static SqlValue Lower(Invocation call) => Text($"lower({ManagedFunctions.ExpandForLower.Call(call.Text(0))})");

    // With two arguments, Spark takes the characters first. With one, it removes only spaces, and DuckDB would remove more.
    private static SqlValue Trim(Invocation call, string function) => Text($"{function}({call.Text(call.Count - 1)}, {(call.Count == 2 ? call.Text(0) : "' '")})");

    private static SqlValue ConcatWithSeparator(Invocation call)
    {
        var parts = call.All.Select((part, index) => index > 0 && part.Type is ArrayType ? Casts.To(part, new ArrayType(DataType.String)) : call.Text(index)).ToList();
        if (parts.Count > 1 && parts.All(part => part.Type == DataType.String))
        {
            return Text($"concat_ws({string.Join(", ", parts)})");
        }

        var texts = $"list_filter(flatten(CAST([{string.Join(", ", parts.Skip(1).Select(part => part.Type is ArrayType ? part.Sql : $"[{part}]"))}] AS VARCHAR[][])), lambda part: part IS NOT NULL)";
        return Let(parts[0], separator => Text(
            $"substring(concat(list_aggregate({Transform(new(texts, new ArrayType(DataType.String)), part => Text($"{separator} || {part}"))}, 'string_agg', '')), length({separator}) + 1)"));
    }

    // The managed functions take the cases in which a text can grow without bound.
    private static SqlValue Pad(Invocation call, string function) => (call.Text(0), call.Integer(1), call.Text(2, " ")) switch
    {
        (var text, { WholeLiteral: >= 0 and <= LongestPlainPad } length, { Literal.Length: > 0 } pad) => Text($"{function}({text}, {length}, {pad})"),
        var (text, length, pad) => ManagedFunctions.Pad.Call(text, length, pad, SqlValue.Text(function)),
    };

    private static SqlValue Replace(Invocation call) => (call.Text(0), call.Text(1), call.Text(2, "")) switch
    {
        var (text, old, replacement) when replacement.Literal?.Length <= (old.Literal?.Length ?? 1) => Text($"replace({text}, {old}, {replacement})"),
        var (text, old, replacement) => ManagedFunctions.Replace.Call(text, old, replacement),
    };

    private static SqlValue Substring(Invocation call) => (call.Text(0), call.Integer(1), call.Integer(2, int.MaxValue)) switch
    {
        (var text, { WholeLiteral: >= 0 and var start }, { WholeLiteral: { } length }) => Text($"substring({text}, {Math.Max(1, start)}, {Math.Max(0, length)})"),
        var (text, start, length) => ManagedFunctions.Substring.Call(text, start, length),
    };
}
