using System.Runtime.CompilerServices;
using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions;

/// <summary>Bounds the work of compiling one expression, and the size and depth of its SQL.</summary>
internal sealed class SqlBudget
{
    private const int MaxLength = 4_000_000;
    private const long MaxWork = 100_000_000;
    private const int WorkOfANode = 500;

    // DuckDB refuses a depth of 1000, and one pair of brackets here can be two levels there.
    private const int MaxBrackets = 450;

    private readonly Dictionary<string, Node> _bodies = [];
    private long _work;

    public static void CheckDepth(string sql)
    {
        var (depth, quote) = (0, '\0');
        foreach (var letter in sql)
        {
            if (quote != '\0' || letter is '\'' or '"')
            {
                quote = quote == '\0' ? letter : letter == quote ? '\0' : quote;
            }
            else if ((depth += letter == '(' ? 1 : letter == ')' ? -1 : 0) > MaxBrackets)
            {
                throw TooLarge();
            }
        }
    }

    public SqlValue Spend(SqlValue value) =>
        value.Sql.Length > MaxLength || (_work += WorkOfANode + value.Sql.Length) > MaxWork ? throw TooLarge() : value;

    /// <summary>The body of a user-defined function, which is read once however often it is called.</summary>
    public Node Parse(string body) => !RuntimeHelpers.TryEnsureSufficientExecutionStack() ? throw TooLarge()
        : _bodies.TryGetValue(body, out var known) ? known : _bodies[body] = Parser.Parse(body, Dialect.Flow);

    public static ExpressionException TooLarge() => new("it is too large or too deeply nested for the emulator, so split it into several expressions");
}
