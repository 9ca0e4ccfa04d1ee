namespace DisEmulator.Rows.Types;

/// <summary>The type that Spark gives to values that meet: in a union, a CASE, a COALESCE or an array.</summary>
internal static class Widening
{
    private static readonly DataType[] _numbers = [DataType.Byte, DataType.Short, DataType.Integer, DataType.Long, DataType.Float, DataType.Double];

    /// <summary>Null if there is none.</summary>
    public static DataType? Common(DataType left, DataType right) => (left, right) switch
    {
        _ when left == right || right == DataType.Null => left,
        _ when left == DataType.Null => right,
        (DecimalType, FloatingType) or (FloatingType, DecimalType) => DataType.Double,
        (DecimalType, DecimalType or IntegralType) or (IntegralType, DecimalType) => Wider(AsDecimal(left), AsDecimal(right)),
        _ when left.IsNumeric && right.IsNumeric => _numbers[Math.Max(Array.IndexOf(_numbers, left), Array.IndexOf(_numbers, right))],
        _ when left.IsTime && right.IsTime => DataType.Timestamp,
        _ when BecomesText(left) && BecomesText(right) && (left == DataType.String || right == DataType.String) => DataType.String,
        (ArrayType a, ArrayType b) => Common(a.Element, b.Element) is { } element ? new ArrayType(element) : null,
        (MapType a, MapType b) => Common(a.Key, b.Key) is { } key && Common(a.Value, b.Value) is { } value ? new MapType(key, value) : null,
        (StructType a, StructType b) => CommonStruct(a, b),
        _ => null,
    };

    /// <summary>Text is taken first, since a number and a date have a common type only by way of it.</summary>
    public static DataType? Common(IEnumerable<DataType> types) => types
        .OrderBy(type => type != DataType.String)
        .Aggregate((DataType?)DataType.Null, (common, type) => common is null ? null : Common(common, type));

    /// <summary>The decimal that holds a decimal or a whole number.</summary>
    public static DecimalType AsDecimal(DataType type) => type as DecimalType ?? new DecimalType(((IntegralType)type).Digits, 0);

    private static bool BecomesText(DataType type) => type == DataType.String || type.IsNumeric || type.IsTime;

    private static DecimalType Wider(DecimalType left, DecimalType right)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        return new DecimalType(Math.Min(DecimalType.MaxPrecision, Math.Max(left.WholeDigits, right.WholeDigits) + scale), scale);
    }

    private static StructType? CommonStruct(StructType left, StructType right)
    {
        var fields = left.Fields.Zip(right.Fields)
            .Where(pair => pair.First.Name.Equals(pair.Second.Name, StringComparison.OrdinalIgnoreCase))
            .Select(pair => Common(pair.First.Type, pair.Second.Type) is { } type ? pair.First with { Type = type } : null)
            .OfType<StructField>()
            .ToList();
        return fields.Count == left.Fields.Count && fields.Count == right.Fields.Count ? new StructType(fields) : null;
    }
}
