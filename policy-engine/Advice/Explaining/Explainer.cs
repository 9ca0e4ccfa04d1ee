namespace DisEmulator.Policy;

internal static class Explainer
{
    public static Explanation Explain(Facts facts)
    {
        var decision = Evaluator.Decide(facts);
        var place = facts.Compartment?.Label ?? facts.Request.CompartmentId;
        return new Explanation
        {
            Decision = decision,
            Summary = PlainText.Escape($"{facts.Caller.Label} {(decision.Allowed ? "has" : "lacks")} {decision.Permission} in {place}"),
            Variables = [.. facts.Request.Target],
        };
    }
}
