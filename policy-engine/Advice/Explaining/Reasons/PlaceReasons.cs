namespace DisEmulator.Policy;

/// <summary>Why a statement does not hold where the target is, or holds nowhere.</summary>
internal static class PlaceReasons
{
    public static IEnumerable<Reason> Of(Rule rule, Facts facts)
    {
        if (rule.Faults.Count > 0)
        {
            return rule.Faults.Select(fault => new Reason(ReasonKind.Invalid, fault.Diagnostic.Span, Reason.Near, () => fault.Diagnostic.MessageWithHelp));
        }

        return facts.Places(rule.Statement.Kind).Contains(rule.Place!)
            ? []
            : [new Reason(ReasonKind.Compartment, rule.Statement.Location.Span, Reason.Near, () => Describe(rule, facts.Compartment!))];
    }

    private static string Describe(Rule rule, CompartmentNode target)
    {
        if (rule.Owner.Compartments.All.FirstOrDefault(node => node.Key.Equals(rule.Place)) is not { } place)
        {
            return $"it is for {PlainText.Quote(StatementPrinter.Print(rule.Statement.Location))}, and the target is in {target.Label}, " +
                $"of the tenancy {Show.Value(target.Tenancy.Model.Id)}";
        }

        var above = place.IsWithin(target) ? "; a grant flows down, never up" : "";
        return $"another compartment: it holds in {place.Label}, and the target is in {target.Label}{above}";
    }
}
