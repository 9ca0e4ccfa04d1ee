namespace DisEmulator.Policy;

/// <summary><c>sets-intersect</c> and <c>sets-equal</c>. Members are compared whole: a star is only a star.</summary>
internal sealed class SetTest(SetComparison sets, TenancyIndex owner) : LeafTest(sets)
{
    private readonly SetComparison _sets = sets;
    private readonly ReadVariable _left = Reader(sets.Left, owner);
    private readonly ReadVariable _right = Reader(sets.Right, owner);

    protected override Clue[]? FindClues() => Insisted(_sets.Left, _left, _sets.Right) ?? Insisted(_sets.Right, _right, _sets.Left);

    protected override bool Holds(in Facts facts)
    {
        var (left, right) = (_left(facts), _right(facts));
        return left.Overlaps(right) && (!_sets.IsEqual || (left.ContainsAll(right) && right.ContainsAll(left)));
    }

    private static Clue[]? Insisted(IReadOnlyList<Operand> set, ReadVariable read, IReadOnlyList<Operand> other) =>
        set is [{ Kind: OperandKind.Variable } variable] && other[0].Kind == OperandKind.String
            ? [.. other.Select(member => new Clue(variable.Text, read, member.Text))]
            : null;

    private static ReadVariable Reader(IReadOnlyList<Operand> set, TenancyIndex owner)
    {
        var members = new Values(set.Select(operand => operand.Text).ToArray());
        return set is [{ Kind: OperandKind.Variable } variable] ? VariableReader.For(variable.Text, owner) : (in _) => members;
    }
}
