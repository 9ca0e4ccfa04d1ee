namespace DisEmulator.Policy;

/// <summary>The sentence that an explanation starts with.</summary>
internal static class Headline
{
    public static string Of(Explanation explanation)
    {
        var (facts, decision) = (explanation.Facts, explanation.Decision);
        var (who, operation) = (Show.Text(facts.Caller.Label), facts.Request.Operation);
        if (explanation.Verdicts.Count == 0)
        {
            return decision.Allowed ? $"{who} needs no permission for {operation.ApiName}" : $"{who} cannot call {operation.ApiName}";
        }

        var names = explanation.Verdicts.Where(verdict => verdict.Decision.Allowed == decision.Allowed).Select(verdict => verdict.Permission.Name);
        var permissions = string.Join(operation.Rule == PermissionRule.Any && !decision.Allowed ? " or " : " and ", names);
        var verb = decision.Allowed ? "has" : decision.IsExplicitDeny ? "is denied" : "lacks";
        return $"{who} {verb} {permissions} for {(operation.ApiName == UnlistedOperation.UsualApiName ? "an operation outside the catalog" : operation.ApiName)} in {Show.Text(explanation.PlaceLabel)}";
    }

    /// <summary>What follows the headline on one line.</summary>
    public static string ChiefReason(Explanation explanation) =>
        explanation.Deciding.FirstOrDefault(cited => explanation.Decision.Allowed || cited.Rule.Statement.IsDeny) is { } deciding ? $", by {deciding.Source}"
        : Circumstance(explanation) is { } circumstance ? $": {circumstance}"
        : explanation.Nearest is [var nearest, ..] ? $"; nearest is {nearest.Source}: {nearest.Reasons[0].Message}"
        : explanation.Decision.Allowed ? ""
        : ": no statement grants it";

    /// <summary>A cause that lies in no one statement.</summary>
    public static string? Circumstance(Explanation explanation)
    {
        var facts = explanation.Facts;
        if (explanation.Decision.Allowed)
        {
            return explanation.Verdicts.Any(verdict => verdict is { Decision.Allowed: true, Consents: [{ Rule: null }] }) ? "users need no policy to manage their own API keys and other credentials" : null;
        }

        if (facts.Caller.Home is not { } home || facts.Compartment is not { Tenancy: var host })
        {
            return facts.Caller.Home is null ? "the caller belongs to no known tenancy" : "there is no such compartment";
        }

        var (from, to) = (Show.Text(home.Model.Name), Show.Text(host.Model.Name));
        return explanation.Verdicts.First(verdict => verdict.Permission == facts.Permission).Lacking.Select(consent => consent.Kind).ToList() switch
        {
            [StatementKind.Admit] => $"endorse without admit: {from} endorses the call, but no `admit` in {to} lets it in",
            [StatementKind.Endorse] => $"admit without endorse: {to} admits the call, but no `endorse` in {from} lets it out",
            [_, _] => $"a call across tenancies needs an `endorse` in {from} and an `admit` in {to}, and has neither",
            _ => null,
        };
    }
}
