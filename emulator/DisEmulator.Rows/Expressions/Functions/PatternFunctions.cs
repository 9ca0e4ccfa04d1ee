using DisEmulator.Rows.Expressions.Managed;

namespace DisEmulator.Rows.Expressions.Functions;

/// <summary>The functions that take a regular expression or a number pattern. A constant pattern is checked when it is compiled.</summary>
internal static class PatternFunctions
{
    public static readonly Function[] All =
    [
        new("REGEXP_LIKE", 2, 2, call => TextCasts.Read(ManagedFunctions.RegexFinds.Call(call.Text(0), Regex(call)), DataType.Boolean)),
        new("REGEXP_SUBSTR", 2, 3, call => ManagedFunctions.RegexExtract.Call(call.Text(0), Regex(call), call.Integer(2, 0))),
        new("REGEXP_REPLACE", 3, 4, call => ManagedFunctions.RegexReplace.Call(call.Text(0), Regex(call), call.Text(2), call.Integer(3, 1))),
        new("FORMAT_NUMBER", 2, 2, call => Format(call, call[1].Type == DataType.String ? call[1] : ManagedFunctions.PatternForPlaces.Call(call.Integer(1)))),
        new("TO_NUMBER", 1, 3, call => call.Count == 1 || call[0].Type.IsNumeric
            ? call.Number(0)
            : TextCasts.Read(ManagedFunctions.ReadNumber.Call(call.Text(0), Checked(call, call.Text(1)), call.Text(2, Locale.Default)), DataType.Double)),
        new("TO_CHAR", 1, 3, call => call.Count == 1 ? Casts.To(call[0], DataType.String) : call[0].Type.IsNumeric ? Format(call, call.Text(1)) : TimeFunctions.Format(call)),
    ];

    private static SqlValue Regex(Invocation call)
    {
        call.Checked(1, _ => call.Text(1).Literal is { } pattern ? JavaRegex.Of(pattern) : null);
        return call.Text(1);
    }

    private static SqlValue Checked(Invocation call, SqlValue pattern)
    {
        call.Checked(1, _ => Format(SqlValue.Whole(0), pattern, call.Text(2, Locale.Default)));
        return pattern;
    }

    private static SqlValue Format(Invocation call, SqlValue pattern) =>
        Format(call.Checked(0, value => value.Type == DataType.String ? throw Casts.Mismatch(value, "a number") : Casts.Number(value)), Checked(call, pattern), call.Text(2, Locale.Default));

    private static SqlValue Format(SqlValue number, SqlValue pattern, SqlValue locale) => number.Type is FloatingType
        ? ManagedFunctions.FormatDouble.Call(Casts.To(number, DataType.Double), pattern, locale)
        : ManagedFunctions.FormatExact.Call(number, pattern, locale);
}
