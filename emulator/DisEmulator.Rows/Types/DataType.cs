namespace DisEmulator.Rows.Types;

/// <summary>One of Spark's data types. Two types are equal if they are written alike.</summary>
internal abstract record DataType
{
    /// <summary>The type of a bare NULL, which converts to any other.</summary>
    public static readonly DataType Null = new ScalarType("void", "INTEGER");
    public static readonly DataType Boolean = new ScalarType("boolean", "BOOLEAN");
    public static readonly DataType Byte = new IntegralType("tinyint", "TINYINT", 8, 3);
    public static readonly DataType Short = new IntegralType("smallint", "SMALLINT", 16, 5);
    public static readonly DataType Integer = new IntegralType("int", "INTEGER", 32, 10);
    public static readonly DataType Long = new IntegralType("bigint", "BIGINT", 64, 20);
    public static readonly DataType Float = new FloatingType("float", "FLOAT");
    public static readonly DataType Double = new FloatingType("double", "DOUBLE");
    public static readonly DataType String = new ScalarType("string", "VARCHAR");
    public static readonly DataType Binary = new ScalarType("binary", "BLOB");
    public static readonly DataType Date = new ScalarType("date", "DATE");

    /// <summary>In UTC, to the microsecond.</summary>
    public static readonly DataType Timestamp = new ScalarType("timestamp", "TIMESTAMP");

    /// <summary>As Spark writes it, such as <c>array&lt;decimal(10,2)&gt;</c>.</summary>
    public abstract string Name { get; }

    /// <summary>The DuckDB type that holds it, such as <c>DECIMAL(10,2)[]</c>.</summary>
    public abstract string Sql { get; }

    public bool IsNumeric => this is IntegralType or FloatingType or DecimalType;

    public bool IsNested => this is ArrayType or MapType or StructType;

    public bool IsTime => this == Date || this == Timestamp;

    public sealed override string ToString() => Name;
}

internal record ScalarType(string Name, string Sql) : DataType
{
    public override string Name { get; } = Name;

    public override string Sql { get; } = Sql;
}

/// <summary>A whole number. <c>Digits</c> is the precision of the decimal that Spark turns it into.</summary>
internal sealed record IntegralType(string Name, string Sql, int Bits, int Digits) : ScalarType(Name, Sql);

internal sealed record FloatingType(string Name, string Sql) : ScalarType(Name, Sql);

internal sealed record DecimalType(int Precision, int Scale) : DataType
{
    public const int MaxPrecision = 38;

    public override string Name => $"decimal({Precision},{Scale})";

    public override string Sql => $"DECIMAL({Precision},{Scale})";

    /// <summary>How many digits fit before the point.</summary>
    public int WholeDigits => Precision - Scale;
}
