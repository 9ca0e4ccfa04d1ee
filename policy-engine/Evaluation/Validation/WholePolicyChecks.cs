namespace DisEmulator.Policy;

/// <summary>The faults that belong to no one statement: the policy's name, its compartment and the limits.</summary>
internal static class WholePolicyChecks
{
    public static IEnumerable<PolicyError> Errors(TenancyIndex tenancy, PolicyDocument policy)
    {
        var limits = tenancy.Model.Limits;
        var others = tenancy.Model.Policies.Where(other => other.Id != policy.Id).ToList();
        if (others.Exists(other => other.Name.Equals(policy.Name, StringComparison.OrdinalIgnoreCase)))
        {
            yield return Error("PolicyAlreadyExists", $"Policy '{PlainText.Escape(policy.Name)}' already exists", 409);
        }

        if (policy.Statements.Count == 0)
        {
            yield return Error("InvalidParameter", "a policy needs at least one statement");
        }

        if (policy.Statements.Count > limits.StatementsPerPolicy)
        {
            yield return Limit($"the policy has {policy.Statements.Count} statements", limits.StatementsPerPolicy);
        }

        if (others.Count >= limits.Policies)
        {
            yield return Limit($"the tenancy would have {others.Count + 1} policies", limits.Policies);
        }

        if (tenancy.Compartments.Find(policy.CompartmentId) is not { } attachment)
        {
            yield return Error("InvalidParameter", $"the tenancy has no compartment {PlainText.Quote(policy.CompartmentId)} to attach the policy to");
        }
        else if (FullestPath(attachment, [.. others, policy]) is var fullest && fullest.Statements > limits.StatementsPerPath)
        {
            yield return Limit(
                $"the policies from the root down to {PlainText.Quote(fullest.End.Path)} would hold {fullest.Statements} statements", limits.StatementsPerPath);
        }
    }

    /// <summary>Of the paths from the root that pass through the attachment, the one with the most statements.</summary>
    private static (CompartmentNode End, int Statements) FullestPath(CompartmentNode attachment, List<PolicyDocument> policies)
    {
        var attached = policies.ToLookup(policy => policy.CompartmentId, policy => policy.Statements.Count, StringComparer.OrdinalIgnoreCase);
        return attachment.Tenancy.Compartments.All
            .Where(end => attached.Contains(end.Id) && end.IsWithin(attachment))
            .Select(end => (End: end, Statements: end.Lineage().Sum(node => attached[node.Id].Sum())))
            .MaxBy(path => path.Statements);
    }

    private static PolicyError Limit(string fact, int limit) => Error("LimitExceeded", $"{fact}, and the limit is {limit}");

    private static PolicyError Error(string code, string message, int status = 400) => new(status, code, message, message);
}
