using DisEmulator.Rows.Expressions.Managed;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions;

/// <summary>Spark's <c>CAST</c>, with ANSI off: a value that does not convert is NULL.</summary>
internal static class Casts
{
    /// <exception cref="ExpressionException">Spark has no cast between the two types.</exception>
    public static SqlValue To(SqlValue value, DataType type) => (value.Type, type) switch
    {
        var (from, _) when from == type => value,
        var (from, _) when from == DataType.Null => SqlValue.As(value.Sql, type),
        _ when type == DataType.String => TextCasts.ToText(value),
        var (from, _) when from == DataType.String && !type.IsNested && type != DataType.Null => TextCasts.FromText(value, type),
        (ArrayType, ArrayType to) => Transform(value, element => To(element, to.Element)),
        (MapType, MapType to) => TransformEntries(value, (key, entry) => (To(key, to.Key), To(entry, to.Value))),
        (StructType from, StructType to) when from.Fields.Count == to.Fields.Count =>
            Structs.From(value, members => Structs.Pack([.. to.Fields.Zip(members, (wanted, member) => (wanted.Name, To(member, wanted.Type)))])),
        var (from, _) when from.IsNumeric && type.IsNumeric => NumberCasts.To(value, type),
        var (from, _) when from.IsTime && type.IsTime => new($"TRY_CAST({value} AS {type.Sql})", type),
        var (from, _) when from == DataType.Boolean && type.IsNumeric => To(SqlValue.As(value.Sql, DataType.Byte), type),
        var (from, _) when from.IsNumeric && type == DataType.Boolean => SqlValue.Condition($"{value} <> 0"),
        var (from, _) when from == DataType.Date && (type.IsNumeric || type == DataType.Boolean) => SqlValue.As($"CASE WHEN {value} IS NULL THEN NULL END", type),
        var (from, _) when from == DataType.Timestamp && (type.IsNumeric || type == DataType.Boolean) => Seconds(value, type),
        var (from, _) when (from.IsNumeric || from == DataType.Boolean) && type == DataType.Timestamp => FromSeconds(value),
        (IntegralType from, _) when type == DataType.Binary => new($"unhex(right(lpad(hex(CAST({value} AS BIGINT)), 16, '0'), {from.Bits / 4}))", type),
        _ => throw new ExpressionException($"{value.Type} cannot be cast to {type}"),
    };

    /// <summary>The casts that Spark makes unasked, for an operand or an argument.</summary>
    public static SqlValue Implicit(SqlValue value, DataType type)
    {
        var from = value.Type;
        var isAllowed = from == type || from == DataType.Null || (from.IsNumeric && type.IsNumeric) || (from.IsTime && type.IsTime)
            || (type == DataType.String && !from.IsNested) || (from == DataType.String && (type.IsNumeric || type.IsTime || type == DataType.Binary));
        return isAllowed ? To(value, type) : throw Mismatch(value, type == DataType.Boolean ? "true or false" : type.IsNumeric ? "a number" : $"a {type}");
    }

    /// <summary>A number as it is, and a text or a NULL as a double.</summary>
    public static SqlValue Number(SqlValue value) => value.Type.IsNumeric ? value : Implicit(value, DataType.Double);

    /// <summary>The values in the one type that holds them all.</summary>
    public static List<SqlValue> Alike(IReadOnlyList<SqlValue> values)
    {
        var type = Widening.Common(values.Select(value => value.Type))
            ?? throw new ExpressionException($"the values have no type in common: {string.Join(", ", values.Select(value => value.Type).Distinct())}");
        return [.. values.Select(value => To(value, type))];
    }

    public static ExpressionException Mismatch(SqlValue value, string wanted) => new($"expected {wanted}, but found a value of type {value.Type}");

    private static SqlValue Seconds(SqlValue time, DataType type) => type switch
    {
        IntegralType => Let(time, known => NumberCasts.To(new($"(epoch_us(date_trunc('second', {known})) // 1000000)", DataType.Long), type)),
        _ when type == DataType.Boolean => SqlValue.Condition($"epoch_us({time}) <> 0"),
        _ => To(new($"(epoch_us({time}) / 1e6)", DataType.Double), type),
    };

    private static SqlValue FromSeconds(SqlValue seconds)
    {
        var micros = seconds.Type switch
        {
            IntegralType => $"CAST({seconds} AS HUGEINT) * 1000000",
            DecimalType => ManagedFunctions.DecimalArithmetic.Call(SqlValue.Text("*"), seconds, SqlValue.Whole(1_000_000), SqlValue.Whole(38)).Sql + ", '.', 1",
            FloatingType => $"trunc(CAST({seconds} AS DOUBLE) * 1e6)",
            _ => seconds.Sql,
        };
        var known = new SqlValue($"TRY_CAST({(seconds.Type is DecimalType ? $"split_part({micros})" : micros)} AS BIGINT)", DataType.Long);
        return Let(known, value => new($"make_timestamp(CASE WHEN {value} BETWEEN -9e18 AND 9e18 THEN {value} END)", DataType.Timestamp));
    }
}
