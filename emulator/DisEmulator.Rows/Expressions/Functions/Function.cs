namespace DisEmulator.Rows.Expressions.Functions;

internal enum FunctionKind
{
    Scalar,

    /// <summary>It may have an <c>OVER</c>.</summary>
    Aggregate,

    /// <summary>It must have an <c>OVER</c>.</summary>
    Window,
}

/// <summary>A row of the function table, with the fewest and the most arguments that the function takes.</summary>
internal sealed record Function(string Name, int Fewest, int Most, Func<Invocation, SqlValue> Compile, FunctionKind Kind = FunctionKind.Scalar)
{
    public const int Many = int.MaxValue;
}
