using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Expressions.Functions;
using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>A part of an expression, ready to evaluate. Its value is one of those that <see cref="Values"/> describes.</summary>
internal delegate object? Term(Scope scope);

/// <summary>Makes terms from a syntax tree. What is common needs no DuckDB, and the rest is compiled as in a data flow.</summary>
internal static class Terms
{
    /// <exception cref="ExpressionException">A function or a type is unknown, even in a part that would not be evaluated.</exception>
    public static Term Of(Node node) => InProcess(node) ?? CompiledTerm.Of(node);

    /// <summary>Null if the node itself must be compiled.</summary>
    public static Term? InProcess(Node node) => node switch
    {
        TextNode text => Constant(text.Text),
        NumberNode number => Constant(Values.Number(number.Text.ToUpperInvariant().TrimEnd(NumberLiterals.Suffixes))),
        TruthNode truth => Constant(truth.Value),
        NameNode name => scope => Values.Of(scope[name.Name]),
        ParameterNode parameter => scope => Values.Of(scope[parameter.Name]),
        UnaryNode { Symbol: "NOT" } not => Operators.Not(Of(not.Operand)),
        UnaryNode { Symbol: "IS NULL" } test => Operators.Binary("<=>", Of(test.Operand), Constant(null)),
        UnaryNode { Symbol: "-" or "+" } signed => Operators.Binary(signed.Symbol, Constant(0m), Of(signed.Operand)),
        ChainNode chain when chain.Links.All(link => link is { Symbol: not ("&" or "|" or "^" or "DIV"), Operand: not IntervalNode }) =>
            chain.Links.Aggregate(Of(chain.First), (left, link) => Operators.Binary(link.Symbol, left, Of(link.Operand))),
        InNode test => Operators.In(Of(test.Value), [.. test.Candidates.Select(Of)]),
        BetweenNode test => Operators.Between(Of(test.Value), Of(test.Low), Of(test.High)),
        LikeNode { Escape: '\\' } test => Operators.Binary("LIKE", Of(test.Value), Of(test.Pattern)),
        CaseNode choice => Case(choice),
        CastNode cast => Casts.To(cast.KnownType) is { } convert && Of(cast.Value) is var value ? scope => value(scope) is { } known ? convert(known) : null : null,
        CallNode call => Functions.InProcess(FunctionTable.For(call).Name, call.Arguments),
        _ => null,
    };

    private static Term Constant(object? value) => _ => value;

    private static Term Case(CaseNode choice)
    {
        var subject = choice.Subject is null ? null : Of(choice.Subject);
        var branches = choice.Branches.Select(branch => (Test: subject is null ? Of(branch.Test) : Operators.Binary("=", subject, Of(branch.Test)), Result: Of(branch.Result))).ToList();
        var otherwise = choice.Otherwise is null ? Constant(null) : Of(choice.Otherwise);
        return scope => (branches.Find(branch => Values.Truth(branch.Test(scope)) == true).Result ?? otherwise)(scope);
    }
}
