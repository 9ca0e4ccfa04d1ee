using System.Globalization;
using System.Text;
using static DisEmulator.Rows.Expressions.Managed.NumberReading;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>The functions that DuckDB calls back.</summary>
internal static class ManagedFunctions
{
    private static readonly List<ManagedFunction> _all = [];

    public static readonly ManagedFunction ReadWhole = Add("read_whole", a => Whole(a[0]), PlainWhole);
    public static readonly ManagedFunction ReadFloating = Add("read_floating", a => Floating(a[0]), PlainNumber);
    public static readonly ManagedFunction ReadDecimal = Add("read_decimal", a => Decimal(a[0]), PlainNumber);
    public static readonly ManagedFunction ReadBoolean = Add("read_boolean", a => Boolean(a[0]), PlainBoolean);
    public static readonly ManagedFunction ReadDate = Add("read_date", a => TimeReading.Date(a[0]), TimeReading.PlainDate);
    public static readonly ManagedFunction ReadTimestamp = Add("read_timestamp", a => TimeReading.Timestamp(a[0])?.ToString(), TimeReading.PlainTimestamp);

    public static readonly ManagedFunction DoubleText = Add("double_text", a => FloatingText.Of(FloatingText.Parse(a[0])), FloatingText.Plain);
    public static readonly ManagedFunction FloatText = Add("float_text", a => FloatingText.Of((float)FloatingText.Parse(a[0])));
    public static readonly ManagedFunction DecimalText = Add("decimal_text", a => Exact(a[0]).ToJavaString());
    public static readonly ManagedFunction DecodeHex = Add("decode_hex", a => Encoding.UTF8.GetString(Convert.FromHexString(a[0])));

    /// <summary>Takes the operator, two numbers and the places of the result.</summary>
    public static readonly ManagedFunction DecimalArithmetic = Add("decimal", a => BigDecimal.Calculate(a[0], Exact(a[1]), Exact(a[2]), Integer(a[3]))?.ToString());

    /// <summary>Takes a number, the places and a <see cref="MidpointRounding"/>. NaN and the infinities stay as they are.</summary>
    public static readonly ManagedFunction Round = Add("round", a =>
        BigDecimal.Parse(a[0]) is { } number ? number.Round(Math.Min(number.Scale, Integer(a[1])), (MidpointRounding)Integer(a[2])).ToString() : a[0]);

    public static readonly ManagedFunction Exp = Add("exp", a => StrictMath.Exp(FloatingText.Parse(a[0])).ToString(CultureInfo.InvariantCulture));

    public static readonly ManagedFunction ExpandForUpper = Add("expand_for_upper", a => Letters.ExpandForUpper(a[0]), PlainAscii);
    public static readonly ManagedFunction ExpandForLower = Add("expand_for_lower", a => Letters.ExpandForLower(a[0]), PlainAscii);
    public static readonly ManagedFunction Capitalize = Add("capitalize", a => Letters.Capitalize(a[0]));
    public static readonly ManagedFunction Substring = Add("substring", a => Letters.Substring(a[0], Integer(a[1]), Integer(a[2])));
    public static readonly ManagedFunction Find = Add("find", a => Letters.Digits(Letters.Find(a[0], a[1], Integer(a[2]))));
    public static readonly ManagedFunction Pad = Add("pad", a => Letters.Pad(a[0], Integer(a[1]), a[2], isLeft: a[3] == "lpad"));
    public static readonly ManagedFunction Replace = Add("replace", a => Letters.Replace(a[0], a[1], a[2], ManagedFunction.CheckLength));
    public static readonly ManagedFunction Like = Add("like", a => Truth(LikePattern.Matches(a[0], LikePattern.CheckEscapes(a[1], a[2][0]), a[2][0])));
    public static readonly ManagedFunction Sha2 = Add("sha2", a => Managed.Sha2.Hash(Convert.FromHexString(a[0]), Integer(a[1])));
    public static readonly ManagedFunction Reverse = Add("reverse", a => string.Concat(a[0].EnumerateRunes().Reverse()));

    // These take a value, a pattern, and then a locale or what else the pattern needs.
    public static readonly ManagedFunction RegexFinds = Add("regex_finds", a => Truth(JavaRegex.Of(a[1]).IsFoundIn(a[0])));
    public static readonly ManagedFunction RegexExtract = Add("regex_extract", a => JavaRegex.Of(a[1]).Extract(a[0], Integer(a[2])) is { Length: > 0 } found ? found : null);
    public static readonly ManagedFunction RegexReplace = Add("regex_replace", a => JavaRegex.Of(a[1]).Replace(a[0], a[2], Integer(a[3])));
    public static readonly ManagedFunction ReadTime = Add("read_time", a => new DateReader(a[0], Locale.Of(a[2]), Time(a[3])).Read(DatePattern.Of(a[1]))?.ToString());
    public static readonly ManagedFunction FormatTime = Add("format_time", a => DatePattern.Of(a[1]).Format(Time(a[0]), Locale.Of(a[2])));
    public static readonly ManagedFunction ReadNumber = Add("read_number", a => NumberPattern.Of(a[1]).Read(a[0], Locale.Of(a[2])));
    public static readonly ManagedFunction FormatDouble = Add("format_double", a => NumberPattern.Of(a[1]).Format(a[0], isDouble: true, Locale.Of(a[2])));
    public static readonly ManagedFunction FormatExact = Add("format_exact", a => NumberPattern.Of(a[1]).Format(a[0], isDouble: false, Locale.Of(a[2])));
    public static readonly ManagedFunction PatternForPlaces = Add("pattern_for_places", a => NumberPattern.ForPlaces(Integer(a[0])));

    public static readonly ManagedFunction SchemaOfJson = Add("schema_of_json", a => JsonSchemas.Describe(a[0]));
    public static readonly ManagedFunction FitJson = Add("fit_json", a => JsonReading.Fit(a[0], a[1]));

    public static IReadOnlyList<ManagedFunction> All => _all;

    private static ManagedFunction Add(string name, Func<string[], string?> body, Shortcut? shortcut = null)
    {
        _all.Add(new ManagedFunction(name, body, shortcut));
        return _all[^1];
    }

    private static int PlainAscii(ReadOnlySpan<byte> text) => Ascii.IsValid(text) ? text.Length : 0;

    private static BigDecimal Exact(string digits) => BigDecimal.Parse(digits)!.Value;

    private static CivilTime Time(string micros) => new(long.Parse(micros, CultureInfo.InvariantCulture));

    private static string Truth(bool truth) => truth ? "true" : "false";
}
