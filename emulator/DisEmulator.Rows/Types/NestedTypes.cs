namespace DisEmulator.Rows.Types;

internal sealed record ArrayType(DataType Element) : DataType
{
    public override string Name => $"array<{Element}>";

    public override string Sql => $"{Element.Sql}[]";
}

internal sealed record MapType(DataType Key, DataType Value) : DataType
{
    public override string Name => $"map<{Key},{Value}>";

    public override string Sql => $"MAP({Key.Sql}, {Value.Sql})";
}

internal sealed record StructField(string Name, DataType Type);

/// <summary>DuckDB needs at least one field, and names that differ in more than letter case.</summary>
internal sealed record StructType(IReadOnlyList<StructField> Fields) : DataType
{
    public override string Name => $"struct<{string.Join(',', Fields.Select(member => $"{member.Name}:{member.Type}"))}>";

    public override string Sql => $"STRUCT({string.Join(", ", Fields.Select(member => $"{SqlText.Identifier(member.Name)} {member.Type.Sql}"))})";

    /// <exception cref="Expressions.ExpressionException">DuckDB cannot hold such a struct, although Spark can.</exception>
    public static StructType Checked(IReadOnlyList<StructField> fields) =>
        fields.Count > 0 && fields.All(member => member.Name.Length > 0 && !member.Name.Contains('\0', StringComparison.Ordinal))
        && fields.DistinctBy(member => member.Name, StringComparer.OrdinalIgnoreCase).Count() == fields.Count
            ? new StructType(fields)
            : throw Expressions.ExpressionException.Unsupported("a struct without members, or with a name that is empty or repeated");

    /// <summary>The field of this name, in any letter case.</summary>
    public StructField? Find(string name) => Fields.FirstOrDefault(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool Equals(StructType? other) => other is not null && Fields.SequenceEqual(other.Fields);

    public override int GetHashCode() => Fields.Count;
}
