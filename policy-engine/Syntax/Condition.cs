namespace DisEmulator.Policy;

internal abstract record Condition(TextSpan Span)
{
    /// <summary>The comparisons, left to right, at any depth.</summary>
    public IEnumerable<Condition> Leaves() => this is ConditionGroup group ? group.Members.SelectMany(member => member.Leaves()) : [this];

    /// <summary>Every mention of a variable, on either side, left to right.</summary>
    public IEnumerable<Word> Variables() => this switch
    {
        ConditionGroup group => group.Members.SelectMany(member => member.Variables()),
        Comparison comparison => VariablesAmong(comparison.Operands).Prepend(comparison.Variable),
        SetComparison sets => VariablesAmong(sets.Left.Concat(sets.Right)),
        _ => [],
    };

    /// <summary>The variables that stand where a value could: on the right of a comparison, or as a set.</summary>
    public IEnumerable<Word> OperandVariables() => Leaves().SelectMany(leaf => leaf.Variables().Skip(leaf is Comparison ? 1 : 0));

    private static IEnumerable<Word> VariablesAmong(IEnumerable<Operand> operands) =>
        operands.Where(operand => operand.Kind == OperandKind.Variable).Select(operand => new Word(operand.Text, operand.Span));
}

/// <summary><c>all {...}</c> or <c>any {...}</c>.</summary>
internal sealed record ConditionGroup(bool IsAll, IReadOnlyList<Condition> Members, TextSpan Span) : Condition(Span);

internal enum ComparisonOperator { Equal, NotEqual, In, NotIn, Before, After, Between, Present, Absent }

internal sealed record Comparison(Word Variable, ComparisonOperator Operator, IReadOnlyList<Operand> Operands, TextSpan Span) : Condition(Span)
{
    public bool IsNegated => Operator is ComparisonOperator.NotEqual or ComparisonOperator.NotIn;

    public bool IsAboutTime => Operator is ComparisonOperator.Before or ComparisonOperator.After or ComparisonOperator.Between;
}

/// <summary><c>sets-intersect</c> or <c>sets-equal</c>. Each side is one variable, or a list of strings.</summary>
internal sealed record SetComparison(bool IsEqual, IReadOnlyList<Operand> Left, IReadOnlyList<Operand> Right, TextSpan Span) : Condition(Span);

internal enum OperandKind { String, Pattern, Variable }

/// <summary>The text comes without its quotes or slashes. The span includes them.</summary>
internal sealed record Operand(OperandKind Kind, string Text, TextSpan Span)
{
    /// <summary>True for a value that matches only itself.</summary>
    public bool IsExact => Kind != OperandKind.Variable && !Text.Contains('*');
}
