using System.Globalization;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Expressions.Functions;
using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Syntax;
using DisEmulator.Rows.Types;

namespace DisEmulator.DataIntegration.Runs.Expressions;

/// <summary>A term that the compiler of data flows works out. Its operands are evaluated first, and go in as constants.</summary>
internal static class CompiledTerm
{
    public static Term Of(Node node)
    {
        var bind = WithOperands(node);
        return scope =>
        {
            var value = Compiler.Run(new Names(scope), bind(scope)).Value;
            var text = Calculator.Evaluate(value.Type.IsNested ? JsonFunctions.ToJson(value) : value);
            Values.CheckLength(text?.Length ?? 0);
            return text is null ? null
                : value.Type.IsNested ? JsonPath.Parse(text)
                : value.Type == DataType.String || value.Type == DataType.Binary ? text
                : Casts.To(value.Type)?.Invoke(text) ?? text;
        };
    }

    private static Func<Scope, Node> WithOperands(Node node)
    {
        switch (node)
        {
            case CallNode call when FunctionTable.For(call) is var function:
                var isNested = NestedFunctions.All.Contains(function) || function.Name == "TO_JSON";
                var arguments = function.Kind == FunctionKind.Scalar
                    ? call.Arguments.Select(argument => Operand(argument, isNested)).ToList()
                    : throw new ExpressionException($"{function.Name} works on rows, which only a data flow has", call.Position);
                return scope => call with { Arguments = [.. arguments.Select(argument => argument(scope))] };
            case IndexNode member:
                var (whole, index) = (Operand(member.Value, isNested: true), Operand(member.Index, isNested: false));
                return scope => member with { Value = whole(scope), Index = index(scope) };
            case ChainNode chain:
                var (first, others) = (Operand(chain.First, isNested: false), chain.Links.Select(link => Operand(link.Operand, isNested: false)).ToList());
                return scope => new ChainNode(first(scope), [.. chain.Links.Zip(others, (link, operand) => link with { Operand = operand(scope) })]);
            default:
                return _ => node;
        }
    }

    private static Func<Scope, Node> Operand(Node node, bool isNested) =>
        node is not NumberNode && Terms.InProcess(node) is { } term ? scope => new ValueNode(node.Position, Constant(term(scope), isNested)) : WithOperands(node);

    /// <summary>A JSON object or array is a struct or an array where one is wanted, and otherwise its text.</summary>
    private static SqlValue Constant(object? value, bool isNested) => value switch
    {
        null => SqlValue.Null(DataType.Null),
        decimal => NumberLiterals.Compile(Values.Text(value)!),
        bool => SqlValue.Constant(Values.Text(value), DataType.Boolean),
        DateOnly => SqlValue.Constant(Values.Text(value), DataType.Date),
        DateTimeOffset time => SqlValue.Constant(time.ToString("O", CultureInfo.InvariantCulture), DataType.Timestamp),
        JsonNode when isNested && Values.Text(value) is { } json => JsonFunctions.FromJson(SqlValue.Text(json), JsonSchemas.Describe(json)),
        _ => SqlValue.Text(Values.Text(value)!),
    };

    /// <summary>For the names in the body of a lambda.</summary>
    private sealed class Names(Scope scope) : FlowScope
    {
        public override DateTimeOffset Now => scope.Now;

        public override IEnumerable<string> ColumnNames => [];

        public override ColumnMatch? FindColumn(IReadOnlyList<string> path) => null;

        public override SqlValue FindParameter(string name) => Constant(Values.Of(scope[name]), isNested: true);
    }
}
