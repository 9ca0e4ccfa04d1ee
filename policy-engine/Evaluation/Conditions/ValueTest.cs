namespace DisEmulator.Policy;

/// <summary><c>=</c>, <c>!=</c>, <c>in</c>, <c>not in</c>, and the tests for presence and absence.</summary>
internal sealed class ValueTest(Comparison comparison, TenancyIndex owner) : LeafTest(comparison)
{
    private readonly HashSet<string> _exact = new(
        comparison.Operands.Where(operand => operand.IsExact).Select(operand => operand.Text), StringComparer.OrdinalIgnoreCase);

    private readonly Glob[] _patterns =
        [.. comparison.Operands.Where(operand => !operand.IsExact && operand.Kind != OperandKind.Variable).Select(operand => new Glob(operand.Text))];

    private readonly ReadVariable[] _others =
        [.. comparison.Operands.Where(operand => operand.Kind == OperandKind.Variable).Select(operand => VariableReader.For(operand.Text, owner))];

    private readonly ReadVariable _read = VariableReader.For(comparison.Variable.Text, owner);

    private readonly Comparison _comparison = comparison;

    protected override Clue[]? FindClues()
    {
        if (_comparison.IsNegated || _comparison.Operands.Count == 0 || _others.Length > 0)
        {
            return null;
        }

        Clue[] clues = [.. _comparison.Operands.Select(operand => Clue.Of(_comparison.Variable.Text, _read, operand.Text)).OfType<Clue>()];
        return clues.Length == _comparison.Operands.Count ? clues : null;
    }

    protected override bool Holds(in Facts facts)
    {
        var values = _read(facts);
        var (isPresent, matches) = (false, false);
        foreach (var value in values)
        {
            isPresent = true;
            matches = matches || Matches(value);
        }

        if (_comparison.Operator is ComparisonOperator.Present or ComparisonOperator.Absent)
        {
            return isPresent == (_comparison.Operator == ComparisonOperator.Present);
        }

        var allPresent = isPresent;
        foreach (var read in _others)
        {
            var other = read(facts);
            allPresent &= !other.IsAbsent;
            matches = matches || (isPresent && !other.IsAbsent && (other.ContainsAll(values) || values.ContainsAll(other)));
        }

        // An absent variable makes the negated forms false too.
        return _comparison.IsNegated ? allPresent && !matches : matches;
    }

    private bool Matches(string value)
    {
        foreach (var pattern in _patterns)
        {
            if (pattern.Matches(value))
            {
                return true;
            }
        }

        // One comparison is quicker than hashing an OCID.
        return _comparison.Operands is [{ Text: var only }] ? _exact.Count == 1 && value.Equals(only, StringComparison.OrdinalIgnoreCase) : _exact.Contains(value);
    }
}
