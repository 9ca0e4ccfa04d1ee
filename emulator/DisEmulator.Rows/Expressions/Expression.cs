using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions;

/// <summary>A parsed expression of a data flow.</summary>
internal sealed record Expression(string Text, Node Root)
{
    /// <summary>Checks the syntax alone: names and functions are looked up when it is compiled.</summary>
    /// <exception cref="ExpressionException">It is malformed or too large.</exception>
    public static Expression Parse(string text) => new(text, Parser.Parse(text, Dialect.Flow));

    /// <summary>Needs no DuckDB, so validation can call it.</summary>
    /// <exception cref="ExpressionException">A name is unknown, or a type does not fit.</exception>
    public CompiledExpression Compile(FlowScope scope) => Compiler.Run(scope, Root);

    /// <summary>As <see cref="Compile"/>, for an expression that must be true, false or NULL.</summary>
    public CompiledExpression CompileCondition(FlowScope scope) => Compiler.Run(scope, Root, isCondition: true);
}
