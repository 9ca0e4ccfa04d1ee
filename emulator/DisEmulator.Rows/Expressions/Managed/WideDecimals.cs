namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>Reads decimals of more than 18 digits. DuckDB's own cast takes some eighty times as long for them as for narrower ones.</summary>
internal static class WideDecimals
{
    /// <summary>Takes a plain number and a count of places, and gives the digits as a DECIMAL(38,0).</summary>
    public const string Function = ManagedFunction.Prefix + "unscaled";

    public const int WidestNarrow = 18;

    private static readonly Int128[] _powers = [.. Enumerable.Range(0, DecimalType.MaxPrecision + 1).Select(count => Int128.Parse("1".PadRight(count + 1, '0'), null))];

    public static SqlValue Read(SqlValue plain, DecimalType type)
    {
        var unit = SqlValue.Number(new BigDecimal(1, type.Scale).ToString(), new DecimalType(Math.Max(1, type.Scale), type.Scale));
        return new($"TRY_CAST({Function}({plain}, '{type.Scale}') * {unit} AS {type.Sql})", type);
    }

    /// <summary>The number times ten to the power of the places, rounded half away from zero. Null if that has more than 38 digits.</summary>
    public static Int128? Unscaled(ReadOnlySpan<byte> plain, int places)
    {
        var digits = plain.TrimStart((byte)'-').TrimStart((byte)'0');
        var point = digits.IndexOf((byte)'.') is >= 0 and var at ? at : digits.Length;
        if (point + places > DecimalType.MaxPrecision)
        {
            return null;
        }

        var fraction = digits[Math.Min(point + 1, digits.Length)..];
        var kept = fraction[..Math.Min(places, fraction.Length)];
        var value = (Append(Append(0, digits[..point]), kept) * _powers[places - kept.Length]) + (fraction.Length > places && fraction[places] >= '5' ? 1 : 0);
        return value == _powers[^1] ? null : plain[0] == '-' ? -value : value;
    }

    private static Int128 Append(Int128 value, ReadOnlySpan<byte> digits)
    {
        foreach (var digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }
}
