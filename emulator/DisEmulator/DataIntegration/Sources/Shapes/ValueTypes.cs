using System.Globalization;
using System.Text.RegularExpressions;
using DisEmulator.Calls;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Tells the type of a CSV cell. Only the type is wanted, so 1.234 and 01/02/2024 need no guess at what they mean.</summary>
/// <param name="timestampFormat">A pattern in Java's letters, as the service takes it.</param>
internal sealed partial class ValueTypes(string? timestampFormat)
{
    private const int LongestTyped = 64;

    private static readonly string[] _dates =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d/M/yyyy", "M/d/yyyy", "d.M.yyyy", "d-M-yyyy", "M-d-yyyy", "d/M/yy", "M/d/yy", "d.M.yy",
        "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy",
    ];

    private readonly string? _timestamp = string.IsNullOrEmpty(timestampFormat) ? null : JavaLetters().Replace(timestampFormat, match => match.Value[0] switch
    {
        'S' => new string('f', Math.Min(match.Length, 7)),
        'X' or 'Z' => "K",
        'a' => "tt",
        'E' => match.Length > 3 ? "dddd" : "ddd",
        _ => match.Value,
    });

    /// <summary>Null for a cell without a value.</summary>
    public string? Of(string cell) => cell.ToUpperInvariant() switch
    {
        "" or "NULL" or "N/A" or "#N/A" or @"\N" => null,
        "TRUE" or "FALSE" => Column.Boolean,
        { Length: > LongestTyped } => Column.Text,
        _ when _timestamp is not null && Parses(cell, [_timestamp]) => Column.Timestamp,
        _ when Number().IsMatch(cell) => Column.Number,
        _ when Parses(cell, _dates) => Column.Date,
        _ when DateAndTime().Match(cell) is { Success: true } match && Parses(match.Groups[1].Value, _dates) => Column.Timestamp,
        _ => Column.Text,
    };

    private static bool Parses(string text, string[] formats)
    {
        try
        {
            return DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out _);
        }
        catch (FormatException)
        {
            throw Errors.InvalidParameter("dataFormat.formatAttribute.timestampFormat is not a date pattern such as yyyy-MM-dd HH:mm:ss.");
        }
    }

    // A leading zero marks a code, such as a postcode, which must stay text.
    [GeneratedRegex(
        @"^[-+\u2212]?(?:(?:0|[1-9][0-9]*|[1-9][0-9]{0,2}(?:[,'\u2019 \u00A0\u202F][0-9]{3})+)(?:[.,][0-9]+)?"
        + @"|[1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?$")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"^(.+?)[T ](?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:[.,][0-9]+)?)? ?(?:[AP]M|Z|UTC|[-+][0-9]{2}(?::?[0-9]{2})?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex DateAndTime();

    [GeneratedRegex("'[^']*'|S+|X+|Z+|a+|E+")]
    private static partial Regex JavaLetters();
}
