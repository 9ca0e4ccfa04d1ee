namespace DisEmulator.Rows.Types;

/// <summary>The scalar types by the names that Data Integration and Spark give them.</summary>
internal static class TypeNames
{
    /// <summary>A text's length is not applied. Null if the name is unknown, or a decimal's digits are out of range.</summary>
    /// <param name="name">In any letter case.</param>
    /// <param name="precision">Without it, NUMERIC and NUMBER have 38 digits and 10 places, and DECIMAL has 10 and none.</param>
    /// <param name="scale">The places of a decimal.</param>
    public static DataType? Find(string name, int? precision = null, int? scale = null) => name.ToUpperInvariant() switch
    {
        "STRING" or "VARCHAR" or "VARCHAR2" or "NVARCHAR" or "NVARCHAR2" or "CHAR" or "NCHAR" or "CHARACTER" or "TEXT" or "CLOB" => DataType.String,
        "BOOLEAN" => DataType.Boolean,
        "TINYINT" or "BYTE" => DataType.Byte,
        "SMALLINT" or "SHORT" => DataType.Short,
        "INT" or "INTEGER" => DataType.Integer,
        "BIGINT" or "LONG" => DataType.Long,
        "FLOAT" or "REAL" => DataType.Float,
        "DOUBLE" => DataType.Double,
        "NUMERIC" or "NUMBER" when precision is null => new DecimalType(DecimalType.MaxPrecision, scale ?? 10),
        "NUMERIC" or "NUMBER" or "DECIMAL" or "DEC" => Decimal(precision ?? 10, scale ?? 0),
        "DATE" => DataType.Date,
        "TIMESTAMP" or "DATETIME" => DataType.Timestamp,
        "BINARY" or "VARBINARY" => DataType.Binary,
        _ => null,
    };

    private static DecimalType? Decimal(int precision, int scale) =>
        precision is >= 1 and <= DecimalType.MaxPrecision && scale >= 0 && scale <= precision ? new DecimalType(precision, scale) : null;
}
