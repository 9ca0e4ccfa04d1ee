using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Sql;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>What one expression of an operator can see. It notes the slots that the expression reads.</summary>
/// <param name="flow">With its parameters and functions.</param>
/// <param name="sides">Null if the columns are not known. Then every path is taken for a column of any type.</param>
internal sealed class ColumnScope(Flow flow, IReadOnlyList<Side>? sides) : FlowScope
{
    private const string UnknownColumn = "UNKNOWN_COLUMN";
    private const int LongestQuote = 200;
    private const int MaxExpansions = 32;

    private readonly List<Slot> _read = [];
    private int _expansions;
    private string? _failure;
    private bool _hasGuessed;

    /// <summary>The slot that counts the incoming rows; null where they have no order.</summary>
    public Slot? Ordinal { get; init; }

    /// <summary>The column that a bulk expression is being compiled for.</summary>
    public Column? Bulk { get; init; }

    /// <summary>The arguments of a user-defined function that is checked on its own, each with its type if it declares one.</summary>
    public IReadOnlyDictionary<string, DataType?>? Arguments { get; init; }

    public override DateTimeOffset Now => flow.Context.Now;

    public override IEnumerable<string> ColumnNames => sides?.SelectMany(side => side.Paths) ?? [];

    public override IEnumerable<string> ParameterNames => Arguments?.Keys ?? flow.Parameters.Names;

    public override SqlValue? MacroInput => sides is null ? Guess() : Bulk is null ? null : Read(Bulk.Slot);

    /// <param name="text">The expression.</param>
    /// <param name="what">Its place, such as "the condition".</param>
    /// <param name="type">The type to cast it to; null keeps its own.</param>
    /// <exception cref="FlowException">It is faulty, or the emulator lacks something of it.</exception>
    public Computation Compute(string text, string what, DataType? type) => Compile(text, what, expression =>
    {
        var compiled = expression.Compile(this);
        return compiled with { Value = Casts.To(compiled.Value, type ?? (compiled.Type == DataType.Null ? DataType.String : compiled.Type)) };
    });

    /// <summary>A condition on single rows, as SQL whose slots are marked as used.</summary>
    public string Condition(string text, string what)
    {
        var compiled = Compile(text, what, expression => expression.CompileCondition(this)).Compiled;
        _read.ForEach(slot => slot.Use());
        return compiled.Aggregates || compiled.UsesWindow
            ? throw new FlowException("INVALID_EXPRESSION", $"{what} calls {(compiled.Aggregates ? "an aggregate" : "a window")} function, which a condition cannot")
            : compiled.Sql;
    }

    /// <summary>The fault of an expression that shows whatever its columns are; null if it has none.</summary>
    public FlowException? CertainFault(string text, string what, DataType? type = null)
    {
        try
        {
            Compute(text, what, type);
            return null;
        }
        catch (FlowException fault)
        {
            return _hasGuessed && _failure is null ? null : fault;
        }
    }

    public override ColumnMatch? FindColumn(IReadOnlyList<string> path)
    {
        if (sides is null)
        {
            return new ColumnMatch(Guess(), path.Count);
        }

        var (found, parts) = AttributeNames.Find([.. sides.Select(side => side.Withheld.Count == 0 ? side : side with { Columns = [.. side.Columns, .. side.Withheld] })], path);
        var columns = found.Count > 1 && found.Except(sides.SelectMany(side => side.Withheld)).ToList() is [_, ..] admitted ? admitted : found;
        _failure = columns.Count switch { 0 => UnknownColumn, 1 => null, _ => "AMBIGUOUS_COLUMN" };
        return columns switch
        {
            [] => null,
            [var only] => new ColumnMatch(Read(only.Slot), parts),
            _ => throw new ExpressionException(AttributeNames.Ambiguity(string.Join('.', path), columns)),
        };
    }

    public override SqlValue? FindParameter(string name)
    {
        // Only a system parameter can be written without its dollar sign.
        var before = _failure;
        if (before == UnknownColumn && !name.StartsWith("SYS.", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        _failure = "BAD_PARAMETER";
        var value = Argument(name) ?? (flow.Parameters.ExpressionOf(name) is { } text ? Expand(name, text) : flow.Parameters.Constant(name));
        _failure = value is null ? before ?? (Arguments is null ? "UNKNOWN_PARAMETER" : "UNKNOWN_ARGUMENT") : null;
        return value;
    }

    public override UserFunction? FindFunction(string name)
    {
        var function = flow.Functions.Find(name);
        _failure = function is null ? "UNKNOWN_FUNCTION" : null;
        return function;
    }

    public override string? RowOrdinal() => sides is null ? "0" : Ordinal is null ? null : Read(Ordinal).Sql;

    private Computation Compile(string text, string what, Func<Expression, CompiledExpression> compile)
    {
        var isParsed = false;
        try
        {
            var expression = Expression.Parse(text);
            isParsed = true;
            return new Computation(compile(expression), _read);
        }
        catch (ExpressionException e)
        {
            var clause = $"in {what} \"{Excerpt.Of(text.ReplaceLineEndings(" "), LongestQuote)}\", {e.Detail}";
            throw e.IsUnsupported ? FlowException.Unsupported(clause)
                : new FlowException(isParsed ? _failure ?? "INVALID_EXPRESSION" : FlowException.BadExpression, clause);
        }
    }

    // A name with dots in it is a member of an argument.
    private SqlValue? Argument(string name) => Arguments?.ContainsKey(name.Split('.')[0]) != true ? null
        : Arguments.GetValueOrDefault(name) is { } declared ? SqlValue.Null(declared)
        : Guess();

    private SqlValue Expand(string name, string text)
    {
        if (++_expansions > MaxExpansions)
        {
            throw new ExpressionException($"the parameter {name} refers to itself, or to conditions more than {MaxExpansions} times");
        }

        var compiled = Expression.Parse(text).Compile(this);
        return compiled.Aggregates || compiled.UsesWindow ? throw ExpressionException.Unsupported($"an aggregate or a window in the parameter {name}") : compiled.Value;
    }

    private SqlValue Read(Slot slot)
    {
        _read.Add(slot);
        return slot.Value;
    }

    private SqlValue Guess()
    {
        _hasGuessed = true;
        return SqlValue.Null(DataType.Null);
    }
}

/// <summary>A compiled expression, and the slots that it reads.</summary>
internal sealed record Computation(CompiledExpression Compiled, IReadOnlyList<Slot> Needs);
