namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>For most texts the result is the text itself, or its beginning. This tells quickly how many bytes that is, and is 0 for other texts.</summary>
internal delegate int Shortcut(ReadOnlySpan<byte> text);

/// <summary>A function from texts to a text that DuckDB calls where SQL cannot give Spark's answer. It is NULL if any argument is.</summary>
/// <param name="name">Its name in SQL, without the prefix.</param>
/// <param name="body">Gets each argument as DuckDB casts it to text.</param>
/// <param name="shortcut">Gets the first argument.</param>
internal sealed class ManagedFunction(string name, Func<string[], string?> body, Shortcut? shortcut = null)
{
    public const string Prefix = "spark_";

    /// <summary>The longest text that a function may make.</summary>
    public const int MaxTextLength = 16_000_000;

    public string Name { get; } = Prefix + name;

    public Shortcut? Shortcut { get; } = shortcut;

    public static void CheckLength(long length)
    {
        if (length > MaxTextLength)
        {
            throw new ExpressionException($"a text would be longer than {MaxTextLength} characters");
        }
    }

    /// <exception cref="ExpressionException">It cannot work on these arguments.</exception>
    public string? Evaluate(string[] arguments)
    {
        try
        {
            return body(arguments);
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException or TimeoutException)
        {
            throw new ExpressionException($"{Excerpt.Quote(arguments[0])} cannot be read: {e.Message.TrimEnd('.')}");
        }
    }

    /// <summary>A call with constants is made at once, so that its result can be the constant that another function needs.</summary>
    public SqlValue Call(params SqlValue[] arguments) => arguments.All(argument => argument.Literal is not null)
        ? SqlValue.Constant(Evaluate([.. arguments.Select(argument => argument.Literal!)]), DataType.String)
        : new($"{Name}({string.Join(", ", arguments.Select(AsText))})", DataType.String);

    private static string AsText(SqlValue value) =>
        value.Literal is { } known ? SqlText.Literal(known) : value.Type == DataType.String ? value.Sql : $"CAST({value} AS VARCHAR)";
}
