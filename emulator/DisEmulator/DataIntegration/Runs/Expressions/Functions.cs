using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Syntax;
using static DisEmulator.DataIntegration.Runs.Expressions.Values;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>Those calls of the function table that work on a task's values directly, and so without DuckDB.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Function> _all = new()
    {
        ["JSON_PATH"] = Strict(a => Of(JsonPath.Find(a[0], Text(a[1])!))),
        ["GET_JSON_OBJECT"] = Strict(a => Text(Of(JsonPath.Find(a[0], Text(a[1])!)))),
        ["CONCAT"] = Strict(Join),
        ["UPPER"] = Strict(a => Text(a[0])!.ToUpperInvariant()),
        ["LOWER"] = Strict(a => Text(a[0])!.ToLowerInvariant()),
        ["TRIM"] = Strict(a => Text(a[0])!.Trim(' '), most: 1),
        ["LTRIM"] = Strict(a => Text(a[0])!.TrimStart(' '), most: 1),
        ["RTRIM"] = Strict(a => Text(a[0])!.TrimEnd(' '), most: 1),
        ["LENGTH"] = Strict(a => (decimal)Letters.Count(Text(a[0])!)),
        ["SUBSTRING"] = Strict(Substring),
        ["SUBSTR"] = Strict(Substring),
        ["INSTR"] = Strict(a => (decimal)Letters.Find(Text(a[0])!, Text(a[1])!, 1), most: 2),
        ["REPLACE"] = Strict(a => Letters.Replace(Text(a[0])!, Text(a[1])!, a.Length > 2 ? Text(a[2])! : "", CheckLength)),
        ["ABS"] = Strict(a => Math.Abs(Number(a[0]))),
        ["CEIL"] = Strict(a => Math.Ceiling(Number(a[0]))),
        ["FLOOR"] = Strict(a => Math.Floor(Number(a[0]))),
        ["ROUND"] = Strict(a => Round(Number(a[0]), a.Length > 1 ? (int)Number(a[1]) : 0)),
        ["MOD"] = Strict(a => Operators.Apply("%", a[0], a[1])),
        ["TO_NUMBER"] = Strict(a => TryNumber(a[0]), most: 1),
        ["TO_DATE"] = Strict(a => Casts.Date(a[0]), most: 1),
        ["TO_TIMESTAMP"] = Strict(a => TryTime(a[0]), most: 1),
        ["DATE_ADD"] = Strict(a => DateOnly.FromDateTime(Time(a[0]).UtcDateTime).AddDays((int)Number(a[1]))),
        ["DATE_SUB"] = Strict(a => DateOnly.FromDateTime(Time(a[0]).UtcDateTime).AddDays((int)-Number(a[1]))),
        ["DATE_FORMAT"] = Strict(a => DatePattern.Of(Text(a[1])!).Format(CivilTime.Of(Time(a[0])), Locale.Of(Locale.Default)), most: 2),
        ["CURRENT_DATE"] = new((_, scope) => DateOnly.FromDateTime(scope.Now.UtcDateTime)),
        ["CURRENT_TIMESTAMP"] = new((_, scope) => scope.Now),
        ["COALESCE"] = new(FirstKnown),
        ["NVL"] = new(FirstKnown),
        ["ISNULL"] = new((terms, scope) => terms[0](scope) is null),
        ["ISNOTNULL"] = new((terms, scope) => terms[0](scope) is not null),
        ["IF"] = new((terms, scope) => terms[Truth(terms[0](scope)) == true ? 1 : 2](scope)),
    };

    /// <summary>Null if this call must be compiled.</summary>
    /// <param name="name">As the function table has it.</param>
    /// <param name="arguments">As many as the table allows.</param>
    public static Term? InProcess(string name, IReadOnlyList<Node> arguments) =>
        _all.GetValueOrDefault(name) is { } function && arguments.Count <= function.Most && arguments.Select(Terms.Of).ToList() is var terms
            ? scope => function.Body(terms, scope)
            : null;

    /// <summary>A function that is NULL if any argument is.</summary>
    private static Function Strict(Func<object[], object?> body, int most = int.MaxValue) => new(
        (terms, scope) => terms.Select(term => term(scope)).OfType<object>().ToArray() is var known && known.Length == terms.Count ? body(known) : null,
        most);

    private static object? FirstKnown(List<Term> terms, Scope scope) => terms.Select(term => term(scope)).FirstOrDefault(value => value is not null);

    private static string Substring(object[] a) => Letters.Substring(Text(a[0])!, (int)Number(a[1]), a.Length > 2 ? (int)Number(a[2]) : int.MaxValue);

    private static decimal Round(decimal number, int digits)
    {
        var unit = (decimal)Math.Pow(10, Math.Max(0, -(double)digits));
        return Math.Round(number / unit, Math.Max(0, digits), MidpointRounding.AwayFromZero) * unit;
    }

    private sealed record Function(Func<List<Term>, Scope, object?> Body, int Most = int.MaxValue);
}
