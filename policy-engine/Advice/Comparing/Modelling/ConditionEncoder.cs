namespace DisEmulator.Policy;

/// <summary>Writes a condition as a formula over what is open in its variables' values.</summary>
/// <param name="formulas">Makes the formulas.</param>
/// <param name="read">A variable's values.</param>
/// <param name="isUnknown">Whether the evaluator cannot tell if a comparison holds.</param>
internal sealed class ConditionEncoder(Formulas formulas, Func<string, Term[]> read, Func<LeafTest, bool> isUnknown)
{
    public Formula Encode(Test? test, bool isDeny) => test switch
    {
        null => Formula.True,
        GroupTest { IsAll: true } group => formulas.All(Array.ConvertAll(group.Members, member => Encode(member, isDeny)).AsSpan()),
        GroupTest group => formulas.Any(Array.ConvertAll(group.Members, member => Encode(member, isDeny)).AsSpan()),
        LeafTest leaf when leaf.Syntax.Variables().Any(IsAboutTime) => formulas.Of(
            leaf.Syntax.Variables().All(IsAboutTime) ? new TimeAtom(StatementPrinter.Print(leaf.Syntax), leaf) : new UnknownAtom(StatementPrinter.Print(leaf.Syntax))),
        ValueTest { Syntax: Comparison comparison } leaf when !isUnknown(leaf) => Compare(comparison),
        SetTest { Syntax: SetComparison sets } leaf when !isUnknown(leaf) => Compare(sets),
        _ => formulas.Doubtful(StatementPrinter.Print(test.Syntax), assumed: isDeny),
    };

    public Formula Present(IEnumerable<Term> terms) => formulas.Any(terms.Select(Present));

    /// <summary>Some value is this text.</summary>
    public Formula Has(IEnumerable<Term> terms, string text) => formulas.Any(terms.Select(term => Same(term, new Term(Formula.True, text))));

    private static bool IsAboutTime(Word variable) => VariableReader.IsAboutTime(variable.Text);

    private static string Describe(params Term[] terms) =>
        string.Join(' ', terms.Select(term => $"{term.Guard.Id}:{term.Slot?.Owner}:{term.Slot?.Key}:{term.Slot?.GetHashCode()}:{term.Text?.Length}:{term.Text}"));

    private Formula Compare(Comparison comparison)
    {
        var values = read(comparison.Variable.Text);
        if (comparison.Operator is ComparisonOperator.Present or ComparisonOperator.Absent)
        {
            return comparison.Operator == ComparisonOperator.Present ? Present(values) : Present(values).Not;
        }

        var matches = formulas.Any(comparison.Operands.Select(operand =>
            operand.Kind == OperandKind.Variable ? Related(values, read(operand.Text)) : operand.IsExact ? Has(values, operand.Text) : Fits(values, operand.Text)));

        // An absent variable makes the negated forms false too.
        return comparison.IsNegated ? formulas.All(comparison.Variables().Select(variable => Present(read(variable.Text))).Append(matches.Not)) : matches;
    }

    private Formula Compare(SetComparison sets)
    {
        Term[] Side(IReadOnlyList<Operand> side) =>
            side is [{ Kind: OperandKind.Variable } variable] ? read(variable.Text) : [.. side.Select(member => new Term(Formula.True, member.Text))];
        var (left, right) = (Side(sets.Left), Side(sets.Right));
        var overlap = formulas.Any(left.SelectMany(_ => right, Same));
        return sets.IsEqual ? formulas.All(overlap, Within(left, right), Within(right, left)) : overlap;
    }

    private Formula Present(Term term) => term.Slot is { } slot ? formulas.All(term.Guard, formulas.Present(slot)) : term.Guard;

    private Formula Fits(Term[] terms, string pattern)
    {
        var glob = new Glob(pattern);
        return formulas.Any(terms.Select(term => formulas.All(term.Guard, term.Slot is { } slot ? formulas.Fits(slot, pattern) : Formula.Of(glob.Matches(term.Text!)))));
    }

    // Two variables are equal if either holds all of the other's values.
    private Formula Related(Term[] left, Term[] right) => left is [{ Slot: null or { IsMany: false } } one] ? formulas.Any(right.Select(other => Same(one, other)))
        : right is [{ Slot: null or { IsMany: false } }] ? Related(right, left)
        : formulas.All(Present(left), Present(right), formulas.Any(Within(left, right), Within(right, left)));

    private Formula Within(Term[] inner, Term[] outer) => formulas.All(inner.Select(term => formulas.Implies(Present(term),
        term.Slot is { IsMany: true } rest && !outer.Contains(term)
            ? formulas.Of(new UnknownAtom($"{Describe(term)} within {Describe(outer)}", rest))
            : formulas.Any(outer.Select(other => Same(term, other))))));

    /// <summary>Both are present, and share a value.</summary>
    private Formula Same(Term one, Term other) => formulas.All(one.Guard, other.Guard, (one.Slot, other.Slot) switch
    {
        (null, null) => Formula.Of(one.Text!.Equals(other.Text, StringComparison.OrdinalIgnoreCase)),
        ({ } slot, null) => formulas.Is(slot, other.Text!),
        (null, { } slot) => formulas.Is(slot, one.Text!),
        ({ } left, { } right) when left == right || !(left.IsMany || right.IsMany) => formulas.Same(left, right),
        ({ } left, { } right) => formulas.All(formulas.Present(left), formulas.Present(right), formulas.Of(new UnknownAtom(
            string.Join(" meets ", new[] { Describe(one), Describe(other) }.Order(StringComparer.Ordinal)), left.IsMany ? left : right))),
    });
}
