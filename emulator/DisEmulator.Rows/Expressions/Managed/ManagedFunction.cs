namespace DisEmulator.Rows.Expressions.Managed;

internal delegate bool Utf8Test(ReadOnlySpan<byte> text);

/// <summary>A function from texts to a text that DuckDB calls where SQL cannot give Spark's answer. It is NULL if any argument is.</summary>
/// <param name="name">Its name in SQL, without the prefix.</param>
/// <param name="body">Gets each argument as DuckDB casts it to text.</param>
/// <param name="isPlain">Tells quickly that the result is the first argument as it stands.</param>
internal sealed class ManagedFunction(string name, Func<string[], string?> body, Utf8Test? isPlain = null)
{
    public const string Prefix = "spark_";

    /// <summary>The longest text that a function may make.</summary>
    public const int MaxTextLength = 16_000_000;

    public string Name { get; } = Prefix + name;

    public Func<string[], string?> Body { get; } = body;

    public Utf8Test? IsPlain { get; } = isPlain;

    public static void CheckLength(long length)
    {
        if (length > MaxTextLength)
        {
            throw new ExpressionException($"a text would be longer than {MaxTextLength} characters");
        }
    }

    /// <summary>A call with constants is made at once, so that its result can be the constant that another function needs.</summary>
    public SqlValue Call(params SqlValue[] arguments) => arguments.All(argument => argument.Literal is not null)
        ? SqlValue.Constant(Body([.. arguments.Select(argument => argument.Literal!)]), DataType.String)
        : new($"{Name}({string.Join(", ", arguments.Select(AsText))})", DataType.String);

    private static string AsText(SqlValue value) =>
        value.Literal is { } known ? SqlText.Literal(known) : value.Type == DataType.String ? value.Sql : $"CAST({value} AS VARCHAR)";
}
