using System.Globalization;
using System.Text;
using static DisEmulator.DataIntegration.Runs.Expressions.Values;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>The functions that the emulator knows. Any other is an error when the expression is read.</summary>
internal static class Functions
{
    private const int Many = int.MaxValue;

    private static readonly Dictionary<string, Function> _all = new()
    {
        ["JSON_PATH"] = Strict(2, 2, a => Of(JsonPath.Find(a[0], Text(a[1])!))),
        ["GET_JSON_OBJECT"] = Strict(2, 2, a => Text(Of(JsonPath.Find(a[0], Text(a[1])!)))),
        ["CONCAT"] = Strict(1, Many, Join),
        ["UPPER"] = Strict(1, 1, a => Text(a[0])!.ToUpperInvariant()),
        ["LOWER"] = Strict(1, 1, a => Text(a[0])!.ToLowerInvariant()),
        ["TRIM"] = Strict(1, 1, a => Text(a[0])!.Trim(' ')),
        ["LTRIM"] = Strict(1, 1, a => Text(a[0])!.TrimStart(' ')),
        ["RTRIM"] = Strict(1, 1, a => Text(a[0])!.TrimEnd(' ')),
        ["LENGTH"] = Strict(1, 1, a => (decimal)Text(a[0])!.EnumerateRunes().Count()),
        ["SUBSTRING"] = Strict(2, 3, Substring),
        ["SUBSTR"] = Strict(2, 3, Substring),
        ["INSTR"] = Strict(2, 2, a => Position(Text(a[0])!, Text(a[1])!)),
        ["REPLACE"] = Strict(2, 3, a => Replace(Text(a[0])!, Text(a[1])!, a.Length > 2 ? Text(a[2])! : "")),
        ["ABS"] = Strict(1, 1, a => Math.Abs(Number(a[0]))),
        ["CEIL"] = Strict(1, 1, a => Math.Ceiling(Number(a[0]))),
        ["FLOOR"] = Strict(1, 1, a => Math.Floor(Number(a[0]))),
        ["ROUND"] = Strict(1, 2, a => Round(Number(a[0]), a.Length > 1 ? (int)Number(a[1]) : 0)),
        ["MOD"] = Strict(2, 2, a => Operators.Apply("%", a[0], a[1])),
        ["TO_NUMBER"] = Strict(1, 1, a => TryNumber(a[0])),
        ["TO_DATE"] = Strict(1, 1, a => Casts.To("DATE")(a[0])),
        ["TO_TIMESTAMP"] = Strict(1, 1, a => TryTime(a[0])),
        ["DATE_ADD"] = Strict(2, 2, a => DateOnly.FromDateTime(Time(a[0]).UtcDateTime).AddDays((int)Number(a[1]))),
        ["DATE_SUB"] = Strict(2, 2, a => DateOnly.FromDateTime(Time(a[0]).UtcDateTime).AddDays((int)-Number(a[1]))),
        ["DATE_FORMAT"] = Strict(2, 2, a => Format(Time(a[0]), Text(a[1])!)),
        ["CURRENT_DATE"] = new(0, 0, (_, scope) => DateOnly.FromDateTime(scope.Now.UtcDateTime)),
        ["CURRENT_TIMESTAMP"] = new(0, 0, (_, scope) => scope.Now),
        ["COALESCE"] = new(1, Many, FirstKnown),
        ["NVL"] = new(2, 2, FirstKnown),
        ["ISNULL"] = new(1, 1, (terms, scope) => terms[0](scope) is null),
        ["ISNOTNULL"] = new(1, 1, (terms, scope) => terms[0](scope) is not null),
        ["IF"] = new(3, 3, (terms, scope) => terms[Truth(terms[0](scope)) == true ? 1 : 2](scope)),
    };

    /// <param name="name">In capitals.</param>
    /// <param name="arguments">As they were written.</param>
    public static Term Call(string name, List<Term> arguments)
    {
        var function = _all.GetValueOrDefault(name) ?? throw new ExpressionException($"the emulator does not know the function {name}");
        return arguments.Count >= function.Fewest && arguments.Count <= function.Most
            ? scope => function.Body(arguments, scope)
            : throw new ExpressionException($"the emulator does not know {name} with {arguments.Count} arguments");
    }

    /// <summary>A function that is NULL if any argument is.</summary>
    private static Function Strict(int fewest, int most, Func<object[], object?> body) => new(fewest, most, (terms, scope) =>
        terms.Select(term => term(scope)).OfType<object>().ToArray() is var known && known.Length == terms.Count ? body(known) : null);

    private static object? FirstKnown(List<Term> terms, Scope scope) => terms.Select(term => term(scope)).FirstOrDefault(value => value is not null);

    private static string Substring(object[] arguments)
    {
        var (letters, start) = (Text(arguments[0])!.EnumerateRunes().ToList(), (int)Number(arguments[1]));
        var length = arguments.Length > 2 ? (int)Number(arguments[2]) : long.MaxValue / 2;
        var first = start < 0 ? letters.Count + start : Math.Max(0, start - 1);
        return string.Concat(letters.Where((_, at) => at >= first && at < first + length).Select(letter => letter.ToString()));
    }

    private static decimal Round(decimal number, int digits)
    {
        var unit = (decimal)Math.Pow(10, Math.Max(0, -(double)digits));
        return Math.Round(number / unit, Math.Max(0, digits), MidpointRounding.AwayFromZero) * unit;
    }

    private static decimal Position(string text, string part) =>
        text.IndexOf(part, StringComparison.Ordinal) is >= 0 and var at ? text[..at].EnumerateRunes().Count() + 1 : 0;

    private static string Replace(string text, string old, string replacement)
    {
        if (old.Length == 0)
        {
            return text;
        }

        CheckLength(text.Length + ((long)text.AsSpan().Count(old) * (replacement.Length - old.Length)));
        return text.Replace(old, replacement, StringComparison.Ordinal);
    }

    // The pattern is Java's. Only the letters that mean the same in .NET, or that map simply, are taken.
    private static string Format(DateTimeOffset time, string pattern)
    {
        var text = new StringBuilder();
        foreach (var (index, part) in pattern.Split('\'').Index())
        {
            for (var at = 0; at < part.Length;)
            {
                var run = part.AsSpan(at).IndexOfAnyExcept(part[at]) is > 0 and var length ? part.Substring(at, length) : part[at..];
                at += run.Length;
                text.Append(index % 2 == 1 || !char.IsAsciiLetter(run[0]) ? run : run switch
                {
                    "yyyy" or "yy" or "MMMM" or "MMM" or "MM" or "dd" or "HH" or "hh" or "mm" or "ss" => time.ToString(run, CultureInfo.InvariantCulture),
                    "M" or "d" or "H" => time.ToString($"%{run}", CultureInfo.InvariantCulture),
                    "SSS" => time.ToString("fff", CultureInfo.InvariantCulture),
                    _ => throw new ExpressionException($"the emulator does not know '{Shorten(run)}' in a date pattern"),
                });
            }
        }

        return text.ToString();
    }

    private sealed record Function(int Fewest, int Most, Func<List<Term>, Scope, object?> Body);
}
