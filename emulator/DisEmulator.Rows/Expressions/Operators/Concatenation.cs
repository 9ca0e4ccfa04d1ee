namespace DisEmulator.Rows.Expressions.Operators;

/// <summary>CONCAT and <c>||</c>, of texts, bytes or arrays. The result is NULL if any part is.</summary>
internal static class Concatenation
{
    public static SqlValue Of(IReadOnlyList<SqlValue> parts)
    {
        var alike = parts.All(part => part.Type is ArrayType) || parts.All(part => part.Type == DataType.Binary)
            ? Casts.Alike(parts)
            : [.. parts.Select(part => Casts.Implicit(part, DataType.String))];
        return alike.All(part => part.Literal is not null) ? SqlValue.Text(string.Concat(alike.Select(part => part.Literal))) : new(Balanced([.. alike]), alike[0].Type);
    }

    // Halving keeps the tree shallow.
    private static string Balanced(SqlValue[] parts) =>
        parts.Length == 1 ? parts[0].Sql : $"({Balanced(parts[..(parts.Length / 2)])} || {Balanced(parts[(parts.Length / 2)..])})";
}
