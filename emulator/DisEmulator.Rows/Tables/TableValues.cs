using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Tables;

/// <summary>The values that a person may give a column that is not text.</summary>
internal static partial class TableValues
{
    private static readonly string[] _times = ["yyyy-M-d", "yyyy-M-d H:mmK", "yyyy-M-d H:mm:ss.FFFFFFFK", "yyyy-M-d'T'H:mmK", "yyyy-M-d'T'H:mm:ss.FFFFFFFK"];

    /// <summary>The one way to write a value that DuckDB is sure to read. Null if the text is no value of the type.</summary>
    public static string? Clean(string text, DataType type) => type switch
    {
        DecimalType number => Rounded(text, number),
        IntegralType => long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole) ? whole.ToString(CultureInfo.InvariantCulture) : null,
        FloatingType => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real)
            ? (type == DataType.Float ? (float)real : real).ToString(CultureInfo.InvariantCulture)
            : null,
        { IsTime: true } => DateTime.TryParseExact(text, _times, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
            && (type == DataType.Timestamp || time.TimeOfDay == TimeSpan.Zero)
            ? time.ToString(type == DataType.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture)
            : null,
        _ when type == DataType.Boolean => text.ToUpperInvariant() switch { "TRUE" or "1" => "true", "FALSE" or "0" => "false", _ => null },
        _ => Base64.IsValid(text) ? Convert.ToBase64String(Convert.FromBase64String(text)) : null,
    };

    /// <summary>What to write instead of a value that was refused.</summary>
    public static string Advice(DataType type) => type.IsNumeric ? "a number that fits, with a point for decimals and no grouping"
        : type.IsTime ? $"a value such as 2025-03-31{(type == DataType.Date ? "" : " 14:05:00")}"
        : type == DataType.Boolean ? "true or false"
        : "Base64";

    // Half up, as the database rounds.
    private static string? Rounded(string text, DecimalType type)
    {
        if (Number().Match(text) is not { Success: true } number)
        {
            return null;
        }

        var fraction = number.Groups["fraction"].Value;
        var shift = type.Scale - fraction.Length + (number.Groups["power"].Success ? int.Parse(number.Groups["power"].ValueSpan, provider: null) : 0);
        var (digits, unit) = (BigInteger.Parse(number.Groups["whole"].Value + fraction, provider: null), BigInteger.Pow(10, Math.Abs(shift)));
        var scaled = (shift >= 0 ? digits * unit : (digits + unit / 2) / unit).ToString(CultureInfo.InvariantCulture);
        var padded = scaled.PadLeft(type.Scale + 1, '0');
        return scaled.Length > type.Precision ? null : $"{(text[0] == '-' && scaled != "0" ? "-" : "")}{padded[..^type.Scale]}.{padded[^type.Scale..]}".TrimEnd('.');
    }

    [GeneratedRegex(@"^[-+]?(?=\.?[0-9])(?<whole>[0-9]{0,200})(?:\.(?<fraction>[0-9]{0,200}))?(?:[eE](?<power>[-+]?[0-9]{1,3}))?\z")]
    private static partial Regex Number();
}
