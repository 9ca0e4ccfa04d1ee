using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions.Functions;

/// <summary>One call of a function. Each argument is compiled once, when it is first asked for.</summary>
internal sealed class Invocation(Compiler compiler, CallNode node)
{
    private readonly SqlValue?[] _arguments = new SqlValue?[node.Arguments.Count];

    public Compiler Compiler => compiler;

    public CallNode Node => node;

    public int Count => _arguments.Length;

    public List<SqlValue> All => [.. Enumerable.Range(0, Count).Select(index => this[index])];

    public SqlValue this[int index] => _arguments[index] ??= compiler.Compile(node.Arguments[index]);

    /// <summary>The argument, cast as Spark would cast it unasked.</summary>
    public SqlValue As(int index, DataType type) => Checked(index, value => Casts.Implicit(value, type));

    public SqlValue Text(int index) => As(index, DataType.String);

    public SqlValue Text(int index, string otherwise) => index < Count ? Text(index) : SqlValue.Text(otherwise);

    public SqlValue Integer(int index) => As(index, DataType.Integer);

    public SqlValue Integer(int index, int otherwise) => index < Count ? Integer(index) : SqlValue.Whole(otherwise);

    public SqlValue Number(int index) => Checked(index, Casts.Number);

    /// <summary>The argument, whose type must be of this kind.</summary>
    public SqlValue Of<T>(int index, string wanted)
        where T : DataType => Checked(index, value => value.Type is T ? value : throw Casts.Mismatch(value, wanted));

    public int ConstantInteger(int index, int otherwise) => (int?)Integer(index, otherwise).WholeLiteral ?? throw NotConstant(index, "whole number");

    public string ConstantText(int index) => Text(index).Literal ?? throw NotConstant(index, "text");

    /// <summary>A fault that this finds is given the argument's position.</summary>
    public T Checked<T>(int index, Func<SqlValue, T> check) => Compiler.At(node.Arguments[index].Position, () => check(this[index]));

    /// <summary>How many variables the lambda has that this argument must be.</summary>
    public int Variables(int index) => Lambda(index).Variables.Count;

    /// <summary>The body of the lambda that this argument must be, for these values of its variables.</summary>
    public SqlValue Apply(int index, params SqlValue[] values) => Variables(index) == values.Length
        ? compiler.Apply(Lambda(index), values)
        : throw new ExpressionException($"this lambda must have {values.Length} variable{(values.Length == 1 ? "" : "s")}", node.Arguments[index].Position);

    /// <summary>A variable for a lambda of this call, which hides none of an outer call.</summary>
    public SqlValue Variable(string name, DataType type) => Lambdas.Variable($"{compiler.Depth} {node.Position} {name}", type);

    private LambdaNode Lambda(int index) =>
        node.Arguments[index] as LambdaNode ?? throw new ExpressionException("expected a lambda, such as (x -> x + 1)", node.Arguments[index].Position);

    private ExpressionException NotConstant(int index, string kind) =>
        new($"argument {index + 1} of {node.Name.ToUpperInvariant()} must be a constant {kind}", node.Arguments[index].Position);
}
