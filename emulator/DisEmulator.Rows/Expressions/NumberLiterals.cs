using System.Globalization;
using DisEmulator.Rows.Expressions.Managed;

namespace DisEmulator.Rows.Expressions;

/// <summary>A number's type follows from how it is written: 1 is an int, 1.5 a decimal(2,1), 1e0 a double and 1L a bigint.</summary>
internal static class NumberLiterals
{
    public static readonly char[] Suffixes = ['B', 'D', 'F', 'L', 'S', 'Y'];

    public static SqlValue Compile(string text)
    {
        var digits = text.ToUpperInvariant().TrimEnd(Suffixes);
        var isWhole = long.TryParse(digits, CultureInfo.InvariantCulture, out var whole);
        var literal = text[digits.Length..].ToUpperInvariant() switch
        {
            "" when isWhole => SqlValue.Whole(whole, whole is >= int.MinValue and <= int.MaxValue ? DataType.Integer : DataType.Long),
            "L" => isWhole ? SqlValue.Whole(whole, DataType.Long) : null,
            "S" => isWhole && whole == (short)whole ? SqlValue.Whole(whole, DataType.Short) : null,
            "Y" => isWhole && whole == (sbyte)whole ? SqlValue.Whole(whole, DataType.Byte) : null,
            "F" => float.Parse(digits, CultureInfo.InvariantCulture) is var single && float.IsFinite(single) ? SqlValue.Number(FloatingText.Of(single), DataType.Float) : null,
            "" when !digits.Contains('E', StringComparison.Ordinal) => Decimal(digits),
            "BD" => Decimal(digits),
            _ => double.Parse(digits, CultureInfo.InvariantCulture) is var number && double.IsFinite(number) ? SqlValue.Number(FloatingText.Of(number), DataType.Double) : null,
        };
        return literal ?? throw new ExpressionException($"the number {Excerpt.Quote(text)} does not fit its type");
    }

    /// <summary>Beside a decimal, a whole literal counts only the digits that it has.</summary>
    public static SqlValue Beside(SqlValue literal, SqlValue other) =>
        other.Type is DecimalType && literal.Type is IntegralType { Bits: > 8 } ? Decimal(literal.Literal!)! : literal;

    private static SqlValue? Decimal(string digits)
    {
        var number = BigDecimal.Parse(digits) is { } parsed ? parsed.Round(Math.Max(0, parsed.Scale)) : (BigDecimal?)null;
        return number is { Precision: <= DecimalType.MaxPrecision, Scale: <= DecimalType.MaxPrecision } fits
            ? SqlValue.Number(fits.ToString(), new DecimalType(Math.Max(fits.Precision, fits.Scale), fits.Scale))
            : null;
    }
}
