using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions;

/// <summary>Bounds the work of compiling one expression, here and in DuckDB, which cannot be interrupted while it plans.</summary>
internal sealed class SqlBudget
{
    private const int MaxLength = 4_000_000;
    private const int MaxTypeParts = 50_000;
    private const long MaxWork = 100_000_000;
    private const int WorkOfANode = 500;

    // DuckDB refuses a depth of 1000, and one pair of brackets here can be two levels there.
    private const int MaxBrackets = 450;

    // DuckDB plans the body of a lambda twice, so lambdas within lambdas double its work at each level.
    private const long MaxPlannedLength = 20_000_000;

    private readonly Dictionary<string, Node> _bodies = [];
    private long _work;

    public static ExpressionException TooLarge() => new("it is too large or too deeply nested for the emulator, so split it into several expressions");

    public static void CheckDepth(string sql)
    {
        var (depth, quote, planned, lambdas) = (0, '\0', 0L, new Stack<int>());
        for (var at = 0; at < sql.Length; at++)
        {
            var letter = sql[at];
            if (quote != '\0' || letter is '\'' or '"')
            {
                quote = quote == '\0' ? letter : letter == quote ? '\0' : quote;
                continue;
            }

            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            if (sql.AsSpan(at).StartsWith(" lambda "))
            {
                lambdas.Push(depth);
            }
            else if (lambdas.TryPeek(out var begun) && depth < begun)
            {
                lambdas.Pop();
            }

            if (depth > MaxBrackets || (planned += 1L << lambdas.Count) > MaxPlannedLength)
            {
                throw TooLarge();
            }
        }
    }

    public SqlValue Spend(SqlValue value) =>
        value.Sql.Length > MaxLength || Parts(value.Type) is var parts && (parts > MaxTypeParts || (_work += WorkOfANode + value.Sql.Length + parts) > MaxWork)
            ? throw TooLarge()
            : value;

    /// <summary>The body of a user-defined function, which is read once however often it is called.</summary>
    public Node Parse(string body) => _bodies.TryGetValue(body, out var known) ? known : _bodies[body] = Parser.Parse(body, Dialect.Flow);

    // A short expression can double its type at each level, by putting a lambda's variable into a struct twice.
    private static long Parts(DataType type) => 1 + type switch
    {
        ArrayType array => Parts(array.Element),
        MapType map => Parts(map.Key) + Parts(map.Value),
        StructType members => members.Fields.Sum(member => Parts(member.Type)),
        _ => 0,
    };
}
