using System.Text.RegularExpressions;
using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Tables;

/// <summary>A column of a database's table.</summary>
/// <param name="Name">Found in any letter case.</param>
/// <param name="NativeType">As the database declares it, such as <c>NUMBER(12,2)</c> or <c>VARCHAR2(40) NOT NULL</c>.</param>
internal sealed partial record TableColumn(string Name, string NativeType)
{
    /// <summary>A type that is not known is text.</summary>
    public DataType Type => (Declared.Groups["name"].Value, Size("first"), Size("second")) switch
    {
        ("NUMBER" or "NUMERIC" or "DECIMAL", { } precision, var scale) =>
            new DecimalType(Math.Clamp(Math.Max(precision, scale ?? 0), 1, DecimalType.MaxPrecision), Math.Clamp(scale ?? 0, 0, DecimalType.MaxPrecision)),
        ("INT" or "INTEGER" or "SMALLINT" or "MEDIUMINT" or "TINYINT", _, _) => DataType.Long,
        ("FLOAT" or "BINARY_DOUBLE", _, _) => DataType.Double,
        ("BINARY_FLOAT", _, _) => DataType.Float,
        ("BOOL", _, _) => DataType.Boolean,
        ("DATETIME2", _, _) => DataType.Timestamp,
        ("BLOB" or "RAW", _, _) => DataType.Binary,
        ("LONG", _, _) => DataType.String,
        var (name, _, _) => TypeNames.Find(name) ?? DataType.String,
    };

    /// <summary>The most characters that a text may have.</summary>
    public int? Length => Type == DataType.String && Declared.Groups["name"].Value.Contains("CHAR", StringComparison.Ordinal) ? Size("first") : null;

    public bool IsRequired => NativeType.EndsWith("NOT NULL", StringComparison.Ordinal);

    /// <summary>Oracle's own text types store empty text as NULL.</summary>
    public bool LosesEmptyText => Declared.Groups["name"].Value is "VARCHAR2" or "NVARCHAR2";

    private Match Declared { get; } = Declaration().Match(NativeType);

    /// <summary>The column that a new table gets for a flow's.</summary>
    /// <exception cref="RowsException">No table can hold it.</exception>
    public static TableColumn For(StructField column) => new(column.Name, column.Type switch
    {
        { IsNested: true } => throw new RowsException($"A table cannot hold the column {column.Name}, which is of the type {column.Type}. Flatten it, cast it or exclude it."),
        DecimalType number => $"NUMBER({number.Precision},{number.Scale})",
        IntegralType whole => $"NUMBER({Math.Min(whole.Digits, 19)})",
        FloatingType real => $"BINARY_{real.Sql}",
        var type => type == DataType.String || type == DataType.Null ? "VARCHAR2" : type.Sql,
    });

    [GeneratedRegex(@"^(?<name>\w*)[^(]*(?:\((?<first>[0-9]{1,9})(?: ?, ?(?<second>-?[0-9]{1,9}))?)?")]
    private static partial Regex Declaration();

    private int? Size(string group) => int.TryParse(Declared.Groups[group].ValueSpan, provider: null, out var size) ? size : null;
}

/// <summary>A table's name with its schema, its columns, and the names of those that are its primary key.</summary>
internal sealed record TableDefinition(string Name, IReadOnlyList<TableColumn> Columns, IReadOnlyList<string> Key)
{
    public IReadOnlyList<StructField> Fields => [.. Columns.Select(column => new StructField(column.Name, column.Type))];

    /// <summary>Where a column stands; -1 if there is none of this name.</summary>
    public int IndexOf(string name) => Columns.ToList().FindIndex(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool Requires(TableColumn column) => column.IsRequired || Key.Contains(column.Name, StringComparer.OrdinalIgnoreCase);
}
