using System.Runtime.CompilerServices;
using DisEmulator.Rows.Expressions.Operators;
using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions;

/// <summary>Makes DuckDB's SQL from a syntax tree, with the types and the implicit casts that Spark would give it.</summary>
internal sealed partial class Compiler
{
    private readonly List<ColumnUse> _freeColumns = [];
    private readonly SqlBudget _budget = new();
    private bool _aggregates;
    private bool _usesWindow;

    private Compiler(FlowScope scope) => Scope = scope;

    public FlowScope Scope { get; }

    public static CompiledExpression Run(FlowScope scope, Node root, bool isCondition = false)
    {
        var compiler = new Compiler(scope);
        try
        {
            var value = isCondition ? compiler.Condition(root) : compiler.Compile(root);
            SqlBudget.CheckDepth(value.Sql);
            return new CompiledExpression(value.Typed(), compiler._aggregates, compiler._usesWindow, compiler._freeColumns);
        }
        catch (ExpressionException e) when (e.IsUnsupported)
        {
            new Compiler(scope).CheckNames(root, mayBeKeyword: false);
            throw;
        }
    }

    /// <summary>Gives the position to a fault that has none.</summary>
    public static T At<T>(int position, Func<T> compile)
    {
        try
        {
            return compile();
        }
        catch (ExpressionException e) when (e.At(position) is null)
        {
            // The filter never holds: throwing again at each level of a deep tree would pile up stack frames.
            throw;
        }
    }

    public SqlValue Compile(Node node) => At(node.Position, () => _budget.Spend(node switch
    {
        _ when !RuntimeHelpers.TryEnsureSufficientExecutionStack() => throw SqlBudget.TooLarge(),
        TextNode text => SqlValue.Text(text.Text),
        NumberNode number => NumberLiterals.Compile(number.Text),
        TruthNode { Value: { } truth } => new SqlValue(truth ? "CAST(1 AS BOOLEAN)" : "CAST(0 AS BOOLEAN)", DataType.Boolean) { Literal = truth ? "true" : "false" },
        TruthNode => SqlValue.Null(DataType.Null),
        ValueNode known => known.Value,
        NameNode name => Name(name),
        ParameterNode parameter => Parameter(parameter.Name),
        MacroInputNode => Use(Scope.MacroInput ?? throw new ExpressionException($"only a bulk expression can use {Lexer.MacroInput}"), Lexer.MacroInput, node),
        UnaryNode { Symbol: "NOT" } not => SqlValue.Condition($"NOT {Condition(not.Operand)}"),
        UnaryNode { Symbol: "IS NULL" } test => SqlValue.Condition($"{Compile(test.Operand)} IS NULL"),
        UnaryNode unary => Arithmetic.Unary(unary.Symbol, Compile(unary.Operand)),
        ChainNode chain => Chain(chain),
        InNode test => Comparisons.In(Compile(test.Value), [.. test.Candidates.Select(Compile)]),
        BetweenNode test => Comparisons.Between(Compile(test.Value), Compile(test.Low), Compile(test.High)),
        LikeNode test => Comparisons.Like(Compile(test.Value), Compile(test.Pattern), test.Escape),
        CaseNode { Subject: { } subject } choice => Lambdas.Let(Compile(subject), value => Case(choice, test => Comparisons.Compare("=", value, Compile(test)))),
        CaseNode choice => Case(choice, Condition),
        CastNode cast => Casts.To(Compile(cast.Value), cast.KnownType),
        IndexNode index => Members.At(Compile(index.Value), Compile(index.Index)),
        CallNode call => Call(call),
        IntervalNode => throw ExpressionException.Unsupported("an interval that is not added to a time or subtracted from one"),
        _ => throw new ExpressionException("a lambda can only be the argument of a function such as TRANSFORM"),
    }));

    public SqlValue Condition(Node node) => At(node.Position, () => Casts.Implicit(Compile(node), DataType.Boolean));

    private SqlValue Case(CaseNode choice, Func<Node, SqlValue> test) => Choices.Case(
        [.. choice.Branches.Select(branch => (At(branch.Test.Position, () => test(branch.Test)), Compile(branch.Result)))],
        choice.Otherwise is null ? SqlValue.Null(DataType.Null) : Compile(choice.Otherwise));

    // Chains of AND, OR and || stay flat, since DuckDB bounds the depth of an expression.
    private SqlValue Chain(ChainNode chain)
    {
        List<Node> operands = [chain.First, .. chain.Links.Select(link => link.Operand)];
        if (chain.Links[0].Symbol is "AND" or "OR")
        {
            return SqlValue.Condition(string.Join($" {chain.Links[0].Symbol} ", operands.Select(Condition)));
        }

        if (chain.Links.All(link => link.Symbol == "||"))
        {
            return At(chain.Links[0].Position, () => Concatenation.Of([.. operands.Select(Compile)]));
        }

        var result = Compile(chain.First);
        foreach (var (index, link) in chain.Links.Index())
        {
            var left = result;
            result = At(link.Position, () => _budget.Spend(Binary(left, index == 0 && chain.First is NumberNode, link)));
        }

        return result;
    }

    private SqlValue Binary(SqlValue left, bool isLeftLiteral, Link link)
    {
        if (link is { Symbol: "+" or "-", Operand: IntervalNode interval })
        {
            return TimeArithmetic.Shift(left, link.Symbol == "-" ? -(long)interval.Amount : interval.Amount, interval.Unit);
        }

        var right = Compile(link.Operand);
        if (link.Symbol == "||")
        {
            return Concatenation.Of([left, right]);
        }

        (left, right) = (isLeftLiteral ? NumberLiterals.Beside(left, right) : left, link.Operand is NumberNode ? NumberLiterals.Beside(right, left) : right);
        return link.Symbol[0] is '<' or '=' or '>' ? Comparisons.Compare(link.Symbol, left, right) : Arithmetic.Binary(link.Symbol, left, right);
    }
}
