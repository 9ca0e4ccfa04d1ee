namespace DisEmulator.Policy;

/// <summary>Where a decision rests on something that the cloud may see otherwise, or that no statement shows.</summary>
internal static class ExplanationNotes
{
    private static readonly (string Variable, string Note)[] InferredVariables =
    [
        ("target.workspace.createdBy", "target.workspace.createdBy is inferred: Oracle uses it in an example, but leaves it out of its table of variables."),
        ("request.user.mfaTotpVerified", "request.user.mfaTotpVerified is inferred to be 'false' for a call that is signed with an API key."),
    ];

    public static IEnumerable<string> Of(Explanation explanation)
    {
        var (facts, allowed) = (explanation.Facts, explanation.Decision.Allowed);
        var operation = facts.Request.Operation;
        if (facts.Request.Permission == "TAG_NAMESPACE_USE" && operation.FurtherPermissions.Contains(facts.Permission))
        {
            yield return "Setting, changing or removing a defined tag needs `use tag-namespaces` in the compartment of the tag's namespace.";
        }
        else if (operation.Name == "CreateVnic")
        {
            yield return "A private workspace needs these in the compartment of its subnet. They are inferred, so in the cloud grant what Oracle lists: "
                + (facts.Caller.Kind == PrincipalKind.Service ? "`use virtual-network-family`." : "`use virtual-network-family` and `inspect instance-family`.");
        }
        else if (operation.IsInferred)
        {
            yield return $"The permission and the variables of {operation.ApiName} are inferred from similar operations, so the cloud may differ.";
        }
        else if (facts.Permission is { } permission && !operation.Permissions.Contains(permission))
        {
            yield return $"That {operation.ApiName} also needs {permission} here is inferred, so the cloud may differ.";
        }

        if (!allowed && operation.Name == "UpdateTaskRun")
        {
            yield return "Oracle's table of operations gives UpdateTaskRun DIS_WORKSPACE_OBJECT_UPDATE, which is enforced here. " +
                "Its table of verbs lists it under DIS_WORKSPACE_OBJECT_EXECUTE, so grant both to be safe.";
        }

        foreach (var (_, note) in InferredVariables.Where(inferred => explanation.TestedVariables.Any(variable => variable.Is(inferred.Variable))))
        {
            yield return note;
        }

        if (allowed && explanation.Verdicts is [{ Consents: [var own, ..] }, ..] && Evaluator.Match(own.Tenancy, own.Kind, isDeny: true, facts) is { } deny)
        {
            yield return $"Administrators are exempt from the deny in {new CitedStatement(deny, facts.Permission!, []).Source}.";
        }
    }
}
