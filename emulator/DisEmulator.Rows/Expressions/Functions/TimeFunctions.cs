using System.Globalization;
using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Operators;

namespace DisEmulator.Rows.Expressions.Functions;

internal static class TimeFunctions
{
    private const string InCommonYears = "BETWEEN '1901-01-01' AND '9999-01-01'";

    public static readonly Function[] All =
    [
        new("CURRENT_DATE", 0, 0, call => Now(call, "yyyy-MM-dd", DataType.Date)),
        new("CURRENT_TIMESTAMP", 0, 0, call => Now(call, "yyyy-MM-dd HH:mm:ss.ffffff", DataType.Timestamp)),
        new("TO_DATE", 1, 3, call => Read(call, DataType.Date)),
        new("TO_TIMESTAMP", 1, 3, call => Read(call, DataType.Timestamp)),
        new("DATE_FORMAT", 2, 3, Format),
        new("DATE_ADD", 2, 2, call => TimeArithmetic.AddDays(call.As(0, DataType.Date), "+", Days(call))),
        new("DATE_SUB", 2, 2, call => TimeArithmetic.AddDays(call.As(0, DataType.Date), "-", Days(call))),
        new("DATEDIFF", 2, 2, call => SqlValue.As($"{call.As(0, DataType.Date)} - {call.As(1, DataType.Date)}", DataType.Integer)),
        new("LAST_DAY", 1, 1, call => new($"last_day({call.As(0, DataType.Date)})", DataType.Date)),
        Part("YEAR", "year", DataType.Date),
        Part("QUARTER", "quarter", DataType.Date),
        Part("MONTH", "month", DataType.Date),
        Part("WEEKOFYEAR", "weekofyear", DataType.Date),
        Part("DAYOFYEAR", "dayofyear", DataType.Date),
        Part("DAYOFMONTH", "dayofmonth", DataType.Date),
        Part("DAYOFWEEK", "1 + dayofweek", DataType.Date),
        Part("HOUR", "hour", DataType.Timestamp),
        Part("MINUTE", "minute", DataType.Timestamp),
        Part("SECOND", "second", DataType.Timestamp),
    ];

    public static SqlValue Format(Invocation call)
    {
        // With constants, writing any one time shows whether the pattern and the locale are known.
        var (pattern, locale) = (call.Text(1), call.Text(2, Locale.Default));
        call.Checked(1, _ => ManagedFunctions.FormatTime.Call(SqlValue.Whole(0), pattern, locale));
        SqlValue Exact(SqlValue time) => ManagedFunctions.FormatTime.Call(new($"epoch_us({time})", DataType.Long), pattern, locale);

        return Strftime(pattern, locale) is not { } format ? Exact(call.As(0, DataType.Timestamp)) : Lambdas.Let(call.As(0, DataType.Timestamp), time =>
            new($"(CASE WHEN {time} {InCommonYears} THEN strftime({time}, {format}) ELSE {Exact(time)} END)", DataType.String));
    }

    /// <summary>TRUNC with a unit. A unit that Spark does not have gives NULL.</summary>
    public static SqlValue Truncate(Invocation call)
    {
        var unit = call.ConstantText(1).ToUpperInvariant() switch
        {
            "YEAR" or "YYYY" or "YY" => "'year'",
            "QUARTER" => "'quarter'",
            "MONTH" or "MON" or "MM" => "'month'",
            "WEEK" => "'week'",
            _ => "NULL",
        };
        return SqlValue.As($"date_trunc({unit}, {call.As(0, DataType.Date)})", DataType.Date);
    }

    private static Function Part(string name, string function, DataType of) => new(name, 1, 1, call => SqlValue.As($"{function}({call.As(0, of)})", DataType.Integer));

    // Spark converts only a constant text here.
    private static SqlValue Days(Invocation call) => call.Checked(1, days =>
        days.Type is IntegralType || days.Type == DataType.Null ? days
        : days.Type == DataType.String && days.Literal?.Contains('.', StringComparison.Ordinal) == false && call.Integer(1) is { WholeLiteral: not null } known ? known
        : throw Casts.Mismatch(days, "a whole number"));

    private static SqlValue Now(Invocation call, string form, DataType type) =>
        SqlValue.As(SqlText.Literal(call.Compiler.Scope.Now.UtcDateTime.ToString(form, CultureInfo.InvariantCulture)), type);

    private static SqlValue Read(Invocation call, DataType type)
    {
        if (call.Count == 1 || call[0].Type.IsTime)
        {
            return Casts.To(call.Count == 1 && type == DataType.Date && !call[0].Type.IsTime ? call.Text(0) : call[0], type);
        }

        var (pattern, locale) = (call.Text(1), call.Text(2, Locale.Default));
        call.Checked(1, _ => pattern.Literal is null || locale.Literal is null ? null : DatePattern.Of(pattern.Literal).Parts
            .Where(part => part is { Count: > 0, IsNumber: false, Letter: not ('z' or 'Z' or 'X') })
            .Select(part => DatePattern.Names(part.Letter, part.Count >= 4, Locale.Of(locale.Literal))).ToList());
        var now = SqlValue.Whole(CivilTime.Of(call.Compiler.Scope.Now).Micros, DataType.Long);
        SqlValue Exact(SqlValue text) => TextCasts.Read(ManagedFunctions.ReadTime.Call(text, pattern, locale, now), DataType.Timestamp);

        // DuckDB's reading counts only if writing it gives the same text again.
        var time = Strftime(pattern, locale) is not { } format || call.Text(0).Literal is not null ? Exact(call.Text(0)) : Lambdas.Let(call.Text(0), text =>
            Lambdas.Let(new($"try_strptime({text}, {format})", DataType.Timestamp), read =>
                new($"(CASE WHEN {read} {InCommonYears} AND strftime({read}, {format}) = {text} THEN {read} ELSE {Exact(text)} END)", DataType.Timestamp)));
        return Casts.To(time, type);
    }

    private static string? Strftime(SqlValue pattern, SqlValue locale) =>
        pattern.Literal is { } known && locale.Literal is not null && DatePattern.Of(known).Strftime is { } format ? SqlText.Literal(format) : null;
}
