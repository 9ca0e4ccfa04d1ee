using System.Collections.Immutable;
using DisEmulator.Rows.Expressions.Functions;
using DisEmulator.Rows.Expressions.Operators;
using DisEmulator.Rows.Expressions.Syntax;

namespace DisEmulator.Rows.Expressions;

// What a name means depends on where it stands: in a lambda, an aggregate, a window or a user-defined function.
internal sealed partial class Compiler
{
    private const int MaxUserFunctionDepth = 16;

    private Place _place = new();

    /// <summary>The body of a lambda, whose variables have these values.</summary>
    public SqlValue Apply(LambdaNode lambda, IEnumerable<SqlValue> values) => Within(
        _place with { Variables = _place.Variables.SetItems(lambda.Variables.Zip(values, KeyValuePair.Create)), IsInLambda = true },
        () => Compile(lambda.Body));

    /// <summary>Tells the variables of lambdas apart that lie within each other.</summary>
    public int Depth => _place.Depth;

    private SqlValue Within(Place place, Func<SqlValue> compile)
    {
        var outer = _place;
        _place = place with { Depth = outer.Depth + 1 };
        var value = compile();
        _place = outer;
        return value;
    }

    private SqlValue Name(NameNode name)
    {
        var match = _place.Variables.TryGetValue(name.Path[0], out var variable) ? new ColumnMatch(variable, 1)
            : Scope.FindColumn(name.Path) is { } column ? column with { Column = Use(column.Column, name.Name, name) }
            : Scope.FindParameter(name.Name) is { } parameter ? new ColumnMatch(parameter, name.Path.Count)
            : throw new ExpressionException($"there is no column {Excerpt.Of(name.Name)}")
            {
                Nearest = NearestName.Find(name.Name, Scope.ColumnNames.Concat(_place.Variables.Keys)),
            };
        return name.Path.Skip(match.Parts).Aggregate(match.Column, (value, member) => _budget.Spend(Members.At(value, SqlValue.Text(member))));
    }

    // The cloud fails a wrong name even beside a function that only the emulator lacks. Such a function may take a bare word, such as DAY.
    private void CheckNames(Node node, bool mayBeKeyword)
    {
        try
        {
            _ = node is NameNode or ParameterNode ? Compile(node) : null;
        }
        catch (ExpressionException e) when (e.IsUnsupported || (mayBeKeyword && node is NameNode { Path.Count: 1 } && e.Nearest is null))
        {
            return;
        }

        foreach (var child in node.Children().Where(child => child is not LambdaNode))
        {
            CheckNames(child, node is CallNode call && !FunctionTable.Has(call.Name));
        }
    }

    private SqlValue Use(SqlValue column, string name, Node node)
    {
        if (!_place.IsInAggregate)
        {
            _freeColumns.Add(new ColumnUse(column, name, node.Position));
        }

        return column;
    }

    private SqlValue Parameter(string name)
    {
        var path = name.Split('.');
        if (_place.Arguments.TryGetValue(path[0], out var argument))
        {
            return path.Skip(1).Aggregate(argument, (value, member) => _budget.Spend(Members.At(value, SqlValue.Text(member))));
        }

        return Scope.FindParameter(name) ?? throw new ExpressionException($"there is no parameter {Excerpt.Of(name)}")
        {
            Nearest = NearestName.Find(name, Scope.ParameterNames.Concat(_place.Arguments.Keys)),
        };
    }

    private SqlValue Call(CallNode call)
    {
        if (!FunctionTable.Has(call.Name) && Scope.FindFunction(call.Name) is { } own)
        {
            return CallUserFunction(own, call);
        }

        var function = FunctionTable.For(call);
        if (function.Kind == FunctionKind.Scalar)
        {
            return function.Compile(new Invocation(this, call));
        }

        var isWindow = call.Over is not null;
        if (_place.IsInAggregate || _place.IsInLambda || (isWindow && _place.IsInWindow))
        {
            var outer = _place.IsInAggregate ? "an aggregate function" : _place.IsInLambda ? "a lambda" : "another window function";
            throw new ExpressionException($"{function.Name} cannot be used inside {outer}");
        }

        (_usesWindow, _aggregates) = (_usesWindow || isWindow, _aggregates || !isWindow);
        return Within(isWindow ? _place with { IsInWindow = true } : _place with { IsInAggregate = true }, () => function.Compile(new Invocation(this, call)));
    }

    private SqlValue CallUserFunction(UserFunction function, CallNode call)
    {
        if (call.Arguments.Count != function.Arguments.Count || call.HasClauses)
        {
            throw new ExpressionException($"the function {function.Name} takes {function.Arguments.Count} arguments and no clauses");
        }

        if (_place.Callers.Contains(function.Name) || _place.Callers.Count == MaxUserFunctionDepth)
        {
            throw new ExpressionException($"the function {function.Name} calls itself, or lies more than {MaxUserFunctionDepth} calls deep");
        }

        var values = call.Arguments.Zip(function.Arguments, (node, argument) =>
            KeyValuePair.Create(argument.Name.TrimStart('$'), At(node.Position, () => argument.Type is null ? Compile(node) : Casts.To(Compile(node), argument.Type)))).ToList();
        var inside = _place with { Variables = _place.Variables.Clear(), Arguments = _place.Arguments.Clear().SetItems(values), Callers = _place.Callers.Add(function.Name) };
        ExpressionException fault;
        try
        {
            var result = Within(inside, () => Compile(_budget.Parse(function.Body)));
            return function.Result is null ? result : Casts.To(result, function.Result);
        }
        catch (ExpressionException e)
        {
            fault = e;
        }

        throw new ExpressionException($"in the function {function.Name}, {fault.Detail}; it is called", call.Position) { IsUnsupported = fault.IsUnsupported };
    }

    private sealed record Place
    {
        public ImmutableDictionary<string, SqlValue> Variables { get; init; } = ImmutableDictionary.Create<string, SqlValue>(StringComparer.OrdinalIgnoreCase);

        public ImmutableDictionary<string, SqlValue> Arguments { get; init; } = ImmutableDictionary.Create<string, SqlValue>(StringComparer.OrdinalIgnoreCase);

        public ImmutableList<string> Callers { get; init; } = [];

        public int Depth { get; init; }

        public bool IsInAggregate { get; init; }

        public bool IsInWindow { get; init; }

        public bool IsInLambda { get; init; }
    }
}
