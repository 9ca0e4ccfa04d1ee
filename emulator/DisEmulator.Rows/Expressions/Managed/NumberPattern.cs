using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>A pattern of Java's <c>DecimalFormat</c>, such as <c>#,##0.00</c>. It rounds half to even.</summary>
internal sealed partial class NumberPattern
{
    private const int MostPlaces = 340;

    private static readonly Memo<NumberPattern> _all = new(pattern => new NumberPattern(pattern));

    private readonly (string Prefix, string Suffix) _positive;
    private readonly (string Prefix, string Suffix) _negative;
    private readonly (int Fewest, int Most) _whole;
    private readonly (int Fewest, int Most) _places;
    private readonly int _groupSize;
    private readonly int _exponentDigits;
    private readonly bool _endsInPoint;
    private int _powerOfTen;
    private bool _hasCurrency;

    private NumberPattern(string pattern)
    {
        var match = Shape().Match(pattern.Length == 0 ? "#,##0" : pattern);
        string Part(string name) => match.Groups[name].Value;

        var (whole, fraction) = (Part("whole"), Part("fraction"));
        if (!match.Success || whole.EndsWith(',') || whole.Contains("0#", StringComparison.Ordinal) || (whole.EndsWith('#') && whole.Contains('0', StringComparison.Ordinal)))
        {
            throw new ExpressionException($"the number pattern {Excerpt.Quote(pattern)} is malformed");
        }

        _positive = (Affix(Part("prefix")), Affix(Part("suffix")));
        _negative = (Affix(Part("minusPrefix")), Affix(Part("minusSuffix"))) is var given && match.Groups["minusPrefix"].Success && given != _positive
            ? given
            : ("-" + _positive.Prefix, _positive.Suffix);

        // Java reads "#.##" as "0.##", and ".##" as ".0#".
        var lacksZero = match.Groups["fraction"].Success && !(whole + fraction).Contains('0', StringComparison.Ordinal);
        _whole = (lacksZero && whole.Length > 0 ? 1 : whole.Count('0'), whole.Length - whole.Count(','));
        _places = (lacksZero && whole.Length == 0 ? Math.Min(1, fraction.Length) : fraction.Count('0'), Math.Min(MostPlaces, fraction.Length));
        _groupSize = whole.Contains(',', StringComparison.Ordinal) ? whole.Length - whole.LastIndexOf(',') - 1 : 0;
        _exponentDigits = Part("exponent").Length;
        _endsInPoint = match.Groups["fraction"].Success && (fraction.Length == 0 || whole.Length == 0);
    }

    /// <exception cref="ExpressionException">The pattern is malformed.</exception>
    public static NumberPattern Of(string pattern) => _all[pattern];

    /// <summary>FORMAT_NUMBER's pattern for a count of places; null if that is negative.</summary>
    public static string? ForPlaces(int places) => places < 0 ? null : places == 0 ? "#,##0" : "#,##0." + new string('0', Math.Min(places, MostPlaces));

    /// <param name="digits">The number as DuckDB writes it.</param>
    /// <param name="isDouble">Whether its exact binary value decides a tie.</param>
    /// <param name="locale">Gives the separators.</param>
    public string Format(string digits, bool isDouble, Locale locale)
    {
        var (point, group) = Separators(locale);
        var (prefix, suffix) = digits.StartsWith('-') ? _negative : _positive;
        var binary = isDouble ? Math.Abs(FloatingText.Parse(digits)) * Math.Pow(10, _powerOfTen) : 0;
        if (!double.IsFinite(binary))
        {
            return double.IsNaN(binary) ? "NaN" : $"{prefix}∞{suffix}";
        }

        var number = BigDecimal.Parse(isDouble ? FloatingText.Of(binary) : $"{digits.TrimStart('-')}E{_powerOfTen}")!.Value;
        var exact = isDouble ? FloatingText.Exact(binary) : number;
        var places = _exponentDigits == 0 ? _places.Most : _whole.Most + _places.Most - number.Precision + number.Scale;
        number = number.Scale <= places ? number : exact.Round(places, MidpointRounding.ToEven);
        var exponent = _exponentDigits == 0 || number.Unscaled.IsZero ? 0 : Exponent(number.Precision - number.Scale);
        var parts = (number with { Scale = number.Scale + exponent }).ToString().Split('.');
        var fraction = (parts.Length > 1 ? parts[1].TrimEnd('0') : "").PadRight(_places.Fewest, '0');
        var text = new StringBuilder(parts[0].TrimStart('0').PadLeft(Math.Max(_whole.Fewest, fraction.Length == 0 ? 1 : 0), '0'));
        for (var at = text.Length - _groupSize; _groupSize > 0 && _exponentDigits == 0 && at > 0; at -= _groupSize)
        {
            text.Insert(at, group);
        }

        var power = _exponentDigits == 0 ? "" : "E" + exponent.ToString($"D{_exponentDigits}", CultureInfo.InvariantCulture);
        return $"{prefix}{text}{(fraction.Length > 0 || _endsInPoint ? point : "")}{fraction}{power}{suffix}";
    }

    /// <summary>The number that the text begins with, as DuckDB reads one; null if there is none.</summary>
    public string? Read(string text, Locale locale)
    {
        var (point, group) = Separators(locale);
        foreach (var (sign, (prefix, suffix)) in new[] { ("", _positive), ("-", _negative) }.OrderByDescending(form => form.Item2.Prefix.Length + form.Item2.Suffix.Length))
        {
            var rest = text.StartsWith(prefix, StringComparison.Ordinal) ? text[prefix.Length..] : "";
            var match = Digits().Match(string.Concat(rest.Select(letter => letter == point ? '.' : letter == group && _groupSize > 0 ? ',' : letter is '.' or ',' ? ' ' : letter)));
            if (match.Success && rest.AsSpan(match.Length).StartsWith(suffix) && BigDecimal.Parse(sign + match.Value.Replace(",", "", StringComparison.Ordinal)) is { } number)
            {
                return (number with { Scale = number.Scale + _powerOfTen }).ToString();
            }
        }

        return null;
    }

    // With # before the point, as in ##0.##E0, the exponent is a multiple of the digits there.
    private int Exponent(int wholeDigits) =>
        _whole.Most > _whole.Fewest && _whole.Most > 1 ? (int)Math.Floor((wholeDigits - 1.0) / _whole.Most) * _whole.Most : wholeDigits - _whole.Fewest;

    private (char Point, char Group) Separators(Locale locale) => _hasCurrency && !locale.Tag.Replace('_', '-').Equals(Locale.Default, StringComparison.OrdinalIgnoreCase)
        ? throw locale.Lacks("the currency")
        : locale.Separators ?? throw locale.Lacks("the separators");

    private string Affix(string pattern) => AffixMark().Replace(pattern, mark =>
    {
        _powerOfTen = mark.Value switch { "%" => 2, "‰" => 3, _ => _powerOfTen };
        _hasCurrency |= mark.Value[0] == '¤';
        return mark.Value switch { "¤" => "$", "¤¤" => "USD", "''" => "'", ['\'', .. var quoted, _] => quoted.Replace("''", "'", StringComparison.Ordinal), var other => other };
    });

    [GeneratedRegex("""
        ^(?<prefix>(?>(?:'[^']*'|[^'\#0,.;])*))(?=[\#0,.]|\z)(?<whole>(?>[\#0,]*))(?:\.(?<fraction>(?>0*\#*)))?(?:E(?<exponent>0+))?(?<suffix>(?>(?:'[^']*'|[^'\#0,.;])*))
        (?:;(?:(?<minusPrefix>(?>(?:'[^']*'|[^'\#0,.;])*))(?>[\#0,.]+)(?:E0+)?(?<minusSuffix>(?>(?:'[^']*'|[^'\#0,.;])*)))?)?\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    [GeneratedRegex("''|'(?:[^']|'')+'|¤¤?|[%‰]")]
    private static partial Regex AffixMark();

    [GeneratedRegex(@"^(?:[0-9,]*[0-9](?:\.[0-9]*)?|\.[0-9]+)(?:E-?[0-9]+)?")]
    private static partial Regex Digits();
}
