namespace DisEmulator.Rows.Expressions.Syntax;

/// <summary>Reads a type as Spark writes it. The result is null if the syntax is right but a name is unknown.</summary>
internal sealed class TypeReader(TokenReader tokens)
{
    /// <summary>A type, or the members of a struct without <c>STRUCT&lt;&gt;</c> around them.</summary>
    public static DataType ReadSchema(string text)
    {
        var tokens = new TokenReader(text, Dialect.Flow);
        var reader = new TypeReader(tokens);
        var type = tokens.Peek(1).IsName || tokens.Peek(1).Is(":") ? reader.Members() : reader.Read();
        tokens.ExpectEnd("the end of the schema");
        return type ?? throw ExpressionException.Unsupported($"a type in {Excerpt.Quote(text)}");
    }

    public DataType? Read() => tokens.Nested(() =>
    {
        var position = tokens.Next.Position;
        var name = tokens.Name("a type").ToUpperInvariant();
        if (name is "ARRAY" or "MAP" or "STRUCT" && tokens.Take("<"))
        {
            var nested = name == "STRUCT" ? Members() : Collection(name == "MAP");
            tokens.Expect(">");
            return nested;
        }

        if (!tokens.Take("("))
        {
            // In an expression a bare NUMERIC is Spark's, and not the wide one that Oracle's NUMBER becomes.
            return TypeNames.Find(name == "NUMERIC" ? "DECIMAL" : name);
        }

        var (precision, scale) = (tokens.WholeNumber(), tokens.Take(",") ? tokens.WholeNumber() : (int?)null);
        tokens.Expect(")");
        return TypeNames.Find(name, precision, scale) ?? (TypeNames.Find(name) is null
            ? null
            : throw new ExpressionException($"a {name} has 1 to {DecimalType.MaxPrecision} digits, and no more places than digits", position));
    });

    private DataType? Collection(bool isMap)
    {
        var first = Read();
        if (!isMap)
        {
            return first is null ? null : new ArrayType(first);
        }

        tokens.Expect(",");
        return Read() is { } value && first is not null ? new MapType(first, value) : null;
    }

    private StructType? Members()
    {
        var members = tokens.List(() =>
        {
            var name = tokens.Name("a member's name");
            tokens.Take(":");
            return Read() is { } type ? new StructField(name, type) : null;
        });
        return members.Contains(null) ? null : StructType.Checked([.. members.OfType<StructField>()]);
    }
}
