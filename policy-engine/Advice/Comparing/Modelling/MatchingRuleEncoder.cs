namespace DisEmulator.Policy;

/// <summary>Writes a matching rule as a formula over a future resource.</summary>
/// <param name="formulas">Makes the formulas.</param>
/// <param name="markers">Knows the slots that the probes hold.</param>
/// <param name="probes">The resource in each compartment, of which exactly one guard holds.</param>
internal sealed class MatchingRuleEncoder(Formulas formulas, Markers markers, (Formula Guard, MatchedResource Resource)[] probes)
{
    public Formula Encode(Condition? rule, bool ifUnquoted)
    {
        if (rule is ConditionGroup group)
        {
            var members = group.Members.Select(member => Encode(member, ifUnquoted));
            return group.IsAll ? formulas.All(members) : formulas.Any(members);
        }

        if (rule is not Comparison comparison)
        {
            return Formula.False;
        }

        var each = Array.ConvertAll(probes, probe => Compare(comparison, probe.Resource, ifUnquoted));
        return each.Distinct().Count() == 1 ? each[0] : formulas.Any(probes.Zip(each, (probe, holds) => formulas.All(probe.Guard, holds)));
    }

    private Formula Compare(Comparison comparison, MatchedResource probe, bool ifUnquoted)
    {
        if (comparison.Operands is [{ Kind: OperandKind.Variable }] || probe.ValueOf(comparison.Variable.Text) is not { } value || markers.SlotsOf(value) is not [var slot])
        {
            return Formula.Of(MatchingRule.Holds(comparison, probe, ifUnquoted));
        }

        return comparison.Operands is not [var operand] ? formulas.Present(slot)
            : comparison.IsNegated ? formulas.All(formulas.Present(slot), formulas.Is(slot, operand.Text).Not)
            : formulas.Is(slot, operand.Text);
    }
}
