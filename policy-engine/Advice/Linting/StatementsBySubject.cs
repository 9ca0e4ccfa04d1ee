namespace DisEmulator.Policy;

/// <summary>Finds the statements that speak of the same callers, so that a long file is not compared pair by pair.</summary>
internal sealed class StatementsBySubject(IEnumerable<LintedStatement> statements)
{
    private readonly ILookup<(string Sphere, string Subject), LintedStatement> _index = statements
        .SelectMany(statement => statement.Subjects, (statement, subject) => (statement, subject))
        .ToLookup(entry => (entry.statement.Sphere, entry.subject), entry => entry.statement);

    private readonly Dictionary<(string Sphere, string Subject, Operation Operation), List<LintedStatement>> _applying = [];

    /// <summary>The statements, itself among them, that take in this one of a statement's subjects.</summary>
    public IEnumerable<LintedStatement> For(LintedStatement statement, string subject)
    {
        var inAnyGroup = statement.Syntax.Subject.Kind is SubjectKind.Group or SubjectKind.DynamicGroup;
        return _index[(statement.Sphere, subject)]
            .Concat(inAnyGroup ? _index[(statement.Sphere, LintedStatement.AnyGroup)] : [])
            .Concat(subject == LintedStatement.AnyUser ? [] : _index[(statement.Sphere, LintedStatement.AnyUser)]);
    }

    /// <summary>Whether each subject of the statement may get the operation there from some statement.</summary>
    public bool MayGrant(LintedStatement statement, Operation operation) => statement.Subjects.All(subject =>
    {
        if (!_applying.TryGetValue((statement.Sphere, subject, operation), out var applying))
        {
            applying = _applying[(statement.Sphere, subject, operation)] = [.. For(statement, subject).Where(other => other.Reach.MayApplyTo(operation))];
        }

        // A conditional `any-user` is nearly always meant for some other caller.
        return applying.Exists(other => other.MayContain(statement) && (other.Subjects.Contains(subject) || other.Conditions.Count == 0));
    });
}
