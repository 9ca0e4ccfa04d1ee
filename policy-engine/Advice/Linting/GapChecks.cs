namespace DisEmulator.Policy;

/// <summary>What a grant seems to include but does not, unless another statement supplies it.</summary>
internal static class GapChecks
{
    private const int MostNamed = 3;

    private static readonly Operation[] _listsAndCreates =
        [.. OperationCatalog.All.Where(operation => operation.Route is not null && (IsList(operation) || operation.Name.StartsWith("Create", StringComparison.Ordinal)))];

    // UpdateWorkspace is left out: it answers with the workspace, so a client has nothing to wait for.
    private static readonly Operation[] _startWorkRequests = Array.ConvertAll(
        ["CreateWorkspace", "DeleteWorkspace", "StartWorkspace", "StopWorkspace", "ChangeCompartment"], OperationCatalog.Get);

    /// <summary>A condition on a target that lists and creates do not have.</summary>
    public static Doubt? ShutOut(LintedStatement statement, StatementsBySubject others)
    {
        var reach = statement.Reach;
        var variables = statement.Syntax.Condition?.Variables().Where(variable => Reach.IsServiceVariable(variable.Text)).ToList() ?? [];
        if (statement.Syntax.IsDeny || variables.Count == 0 || IsConfined(statement.Syntax.Condition) || variables.Exists(variable => VariableChecks.IsNeverCarried(variable.Text, reach)))
        {
            return null;
        }

        // Under all-resources, a variable picks its own service, and is meant to shut out the rest.
        var services = OperationCatalog.All.Where(operation => variables.Exists(variable => operation.Carries(variable.Text))).Select(operation => operation.Service).ToHashSet();
        var shut = Array.FindAll(_listsAndCreates, operation => services.Contains(operation.Service)
            && !reach.MayApplyTo(operation) && reach.MayApplyTo(operation, _ => true) && !others.MayGrant(statement, operation));

        // Holding a group to one folder or application is meant to stop it from creating things elsewhere.
        if (Array.FindAll(shut, operation => IsList(operation) || operation.Permissions[0].Verb == Verb.Manage) is not [var first, ..] missed)
        {
            return null;
        }

        var culprit = variables.Find(variable => !first.Carries(variable.Text));
        var names = shut.OrderBy(operation => (operation.Permissions[0].Type.Name == "dis-work-requests", operation.Variables.Count)).Select(operation => operation.Name).ToList();
        var listed = string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");
        var permissions = missed.SelectMany(operation => operation.Permissions.Where(reach.Covers)).Distinct().OrderBy(permission => permission.Index);
        var remedy = $"{{{string.Join(", ", permissions)}}}";
        return new Doubt("shuts-out", culprit.Span, $"the condition blocks {listed}, where {PlainText.Quote(culprit.Text)} has no value",
            $"if that is not meant, grant `{remedy}` in another statement, and limit that statement to those calls with `request.operation`");
    }

    /// <summary>The right to start what the SDKs' waiters follow, without the right to follow it.</summary>
    public static Doubt? WorkRequests(LintedStatement statement, StatementsBySubject others)
    {
        var follow = OperationCatalog.Get("GetWorkRequest");
        if (statement.Syntax.IsDeny || Array.Find(_startWorkRequests, statement.Reach.MayApplyTo) is not { } started || others.MayGrant(statement, follow))
        {
            return null;
        }

        var cause = statement.Reach.Covers(follow) ? "its condition blocks" : "no statement grants";
        return new Doubt("no-work-requests", statement.Syntax.Grant.Span,
            $"this allows {started}, but {cause} {follow}, so a waiter in an SDK, the CLI or Terraform fails",
            "also grant `read dis-work-requests`, in a statement with no condition on the workspace");
    }

    // Whoever holds a group to some applications, folders, objects or tag namespaces, or to what each member created, means to hide the rest.
    private static bool IsConfined(Condition? condition) => condition switch
    {
        ConditionGroup group => group.IsAll ? group.Members.Any(IsConfined) : group.Members.All(IsConfined),
        Comparison test when test.Variable.Text.StartsWith("target.tag-namespace.", StringComparison.OrdinalIgnoreCase) => true,
        Comparison { Operator: ComparisonOperator.Equal or ComparisonOperator.In } test => test.Variables().Any(
            variable => variable.Is("target.application.key") || variable.Is("target.folder.key") || variable.Is("target.object.key") || variable.Is("target.workspace.createdBy")),
        _ => false,
    };

    // Holding a group to one bucket is usual and right, although it hides the work requests of copies.
    private static bool IsList(Operation operation) =>
        operation.Name.StartsWith("List", StringComparison.Ordinal) && operation.Name is not ("ListStorageWorkRequests" or "ListStorageWorkRequestErrors");
}
