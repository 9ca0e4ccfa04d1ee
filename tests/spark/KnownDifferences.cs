using System.Globalization;
using System.Text.RegularExpressions;

namespace DisEmulator.SparkComparison;

/// <summary>The differences that docs/fidelity.md lists. Any other fails the comparison.</summary>
internal static partial class KnownDifferences
{
    // It reads the years 0 and 24 from one row each, whose weeks Java counts in the Julian calendar.
    private const string WeekYear = "YYYY-MM-dd";
    private const string BeyondBigint = "12345678901234567890.5";

    public static bool MayTouch(string expression) => Inexact().IsMatch(expression) || expression.Contains(WeekYear, StringComparison.Ordinal)
        || expression.Contains(BeyondBigint, StringComparison.Ordinal);

    /// <summary>Null unless one known difference explains every row that differs.</summary>
    public static string? Explain(string subject, Answer ours, Answer spark)
    {
        if (ours.Error is not null || spark.Error is not null)
        {
            return spark.Error?.Contains("INTERNAL_ERROR", StringComparison.Ordinal) == true ? "Spark reports a fault of its own"
                : ours.Error?.Contains("does not know intervals", StringComparison.Ordinal) == true ? "the emulator says that it has no intervals"
                : null;
        }

        if (!ours.Types.SequenceEqual(spark.Types) || ours.Rows.Count != spark.Rows.Count)
        {
            return null;
        }

        var pairs = ours.Rows.SelectMany(row => row).Zip(spark.Rows.SelectMany(row => row)).Where(pair => pair.First != pair.Second).ToList();
        return Inexact().IsMatch(subject) && pairs.TrueForAll(pair => AreClose(pair.First, pair.Second)) ? "the last digits of POWER"
            : Adding().IsMatch(subject) && pairs.TrueForAll(pair => AreClose(pair.First, pair.Second)) && ours.Types is ["double"] ? "the last digits of a sum of doubles"
            : ArrayOrder().IsMatch(subject) && pairs.Count == 1 && ours.Types is ["boolean"] ? "the order of arrays that hold a NULL"
            : subject.Contains(BeyondBigint, StringComparison.Ordinal) && pairs.TrueForAll(pair => (pair.First ?? "null") == Truth().Replace(pair.Second ?? "", "null"))
                ? "a NULL compared with a constant beyond BIGINT"
            : subject.Contains("ORDER BY sorted", StringComparison.Ordinal) && pairs.TrueForAll(pair => pair is ("0.0", "-0.0") or ("-0.0", "0.0")) ? "the sign of a zero in a sorted column"
            : pairs.TrueForAll(pair => FarYear().IsMatch($"{pair.First} {pair.Second}")) || (subject.Contains(WeekYear, StringComparison.Ordinal) && pairs.Count == 1) ? "a date before 1583 or after 9999"
            : null;
    }

    // The numbers can lie inside an array or a text.
    private static bool AreClose(string? first, string? second) =>
        first is not null && second is not null && Number().Replace(first, "0") == Number().Replace(second, "0")
        && Numbers(first).Zip(Numbers(second)).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-14 * Math.Abs(pair.Second));

    private static IEnumerable<double> Numbers(string text) => Number().Matches(text).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[0-9]+\.[0-9]+(?:E-?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex("true|false")]
    private static partial Regex Truth();

    [GeneratedRegex(@"\b(?:POW|POWER)\(")]
    private static partial Regex Inexact();

    [GeneratedRegex(@"\b(?:SUM|AVG)\(")]
    private static partial Regex Adding();

    [GeneratedRegex(@"^\((?:TO_ARRAY|FROM_JSON|TRANSFORM|ARRAY_SORT|REVERSE|CONCAT|CAST)\((?=.*ARRAY).* [<>]=? ")]
    private static partial Regex ArrayOrder();

    [GeneratedRegex(@"\b(?:0[0-9]{3}|1[0-5][0-9]{2}|[0-9]{5,})-[0-9]{2}-[0-9]{2}")]
    private static partial Regex FarYear();
}
