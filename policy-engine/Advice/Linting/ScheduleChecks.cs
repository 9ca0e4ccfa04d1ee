namespace DisEmulator.Policy;

/// <summary>A task schedule starts runs whether or not its author may, so withholding runs alone withholds nothing.</summary>
internal sealed class ScheduleChecks(IReadOnlyList<LintedStatement> statements)
{
    private const string Rule = "schedule-starts-runs";
    private const string Help = "to withhold runs, also exclude the operations CreateTaskSchedule and UpdateTaskSchedule";

    private static readonly Operation _run = OperationCatalog.Get("CreateTaskRun");
    private static readonly Operation[] _schedules = [OperationCatalog.Get("CreateTaskSchedule"), OperationCatalog.Get("UpdateTaskSchedule")];

    // A right that needs one of these variables holds for some applications or workspaces only.
    private static readonly string?[] _scopes = [null, "target.application.key", "target.workspace.id"];

    private readonly ILookup<string, LintedStatement> _bySubject = statements
        .Where(statement => _schedules.Append(_run).Any(statement.Reach.MayApplyTo))
        .SelectMany(statement => statement.Subjects, (statement, subject) => (statement, subject))
        .ToLookup(entry => entry.subject, entry => entry.statement);

    public Doubt? Of(LintedStatement statement) => statement.Syntax.IsDeny ? OfDeny(statement) : OfAllow(statement);

    private static bool Applies(LintedStatement statement, Operation operation, string? without) =>
        statement.Reach.MayApplyTo(operation, name => operation.Carries(name) && !name.Equals(without, StringComparison.OrdinalIgnoreCase));

    private Doubt? OfAllow(LintedStatement statement) => (
        from scope in _scopes
        from schedule in _schedules
        where Applies(statement, schedule, scope) && !Has(statement, isDeny: false, _run, scope) && !Has(statement, isDeny: true, schedule, scope)
        select new Doubt(
            Rule,
            statement.Syntax.Grant.Span,
            $"this allows {schedule}, and a task schedule starts runs, although no statement allows {_run}{(scope is null ? "" : " as widely")}",
            Help)).FirstOrDefault();

    private Doubt? OfDeny(LintedStatement statement) =>
        statement.Reach.MayApplyTo(_run) && Array.Find(_schedules, schedule => !Has(statement, isDeny: true, schedule, null)) is { } open
            ? new Doubt(Rule, statement.Syntax.Grant.Span, $"this denies {_run} but not {open}, and a task schedule starts runs", Help)
            : null;

    /// <summary>Whether each subject of the statement has an allow, or a deny, for the operation in that place.</summary>
    private bool Has(LintedStatement statement, bool isDeny, Operation operation, string? without) =>
        (statement.Syntax.IsDeny == isDeny && Applies(statement, operation, without))
        || statement.Subjects.All(subject => _bySubject[subject]
            .Concat(_bySubject[LintedStatement.AnyUser].Concat(_bySubject[LintedStatement.AnyGroup]).Where(other => isDeny || other.Syntax.Condition is null))
            .Any(other => other.Syntax.IsDeny == isDeny && other.Syntax.Kind == statement.Syntax.Kind && other.MayContain(statement) && Applies(other, operation, without)));
}
