namespace DisEmulator.Policy;

/// <summary>One caller in one compartment, with the rules that speak of both. It decides as the engine does, but leaves open what it is not told.</summary>
internal sealed class Standpoint
{
    private readonly Principal _caller;
    private readonly CompartmentNode _place;
    private readonly List<Rule> _rules;

    /// <param name="caller">As the engine of <paramref name="place"/> knows them.</param>
    /// <param name="place">The compartment.</param>
    /// <param name="candidates">What <see cref="RulesFor"/> gives for that caller and tenancy.</param>
    public Standpoint(Principal caller, CompartmentNode place, IEnumerable<Rule> candidates) => (_caller, _place, IsAtHome, _rules) =
        (caller, place, caller.Home == place.Tenancy, [.. candidates.Where(rule => (rule.Statement.Kind == StatementKind.Endorse ? place.PlacesFromAbroad : place.Places).Contains(rule.Place!))]);

    public bool IsAtHome { get; init; }

    /// <summary>The rules that can bear on a caller's requests into a tenancy. Another version of the caller's home may be given.</summary>
    public static List<Rule> RulesFor(Principal caller, TenancyIndex host, TenancyIndex? ownHome = null)
    {
        IEnumerable<Rule> Of(TenancyIndex tenancy, StatementKind kind, Key[] subjects) => tenancy.Rules.All.Where(rule =>
            rule.Statement.Kind == kind && rule.Faults.Count == 0 && Array.Exists(rule.Subjects, subjects.Contains)
            && !(rule.Statement.IsDeny && Evaluator.IsExempt(caller, kind)));

        var subjects = caller.Memberships.Subjects;
        return (ownHome ?? caller.Home) is not { } home ? []
            : home == host ? [.. Of(home, StatementKind.Allow, subjects)]
            : [.. Of(home, StatementKind.Endorse, subjects), .. Of(host, StatementKind.Admit, caller.Memberships.GuestSubjects)];
    }

    /// <summary>Most cells of a matrix have no rule at all, and are answered without building a condition.</summary>
    public Access To(Operation operation, Permission? picked = null)
    {
        var request = new AccessRequest { Principal = _caller, Operation = operation, CompartmentId = _place.Id, Permission = picked?.Name };
        if (picked is not null || operation.Permissions is not [var permission] || Evaluator.MayBeSelfService(operation))
        {
            return To(request);
        }

        return _rules.Exists(rule => rule.Covers(permission)) ? To(request) : Access.None;
    }

    public Access To(AccessRequest request)
    {
        List<Rule> sources = [];
        var permissions = request.Permission is { } picked ? [ResourceCatalog.GetPermission(picked)] : request.Operation.Permissions;
        List<Residual> each = [.. permissions.Select(permission => Decide(new Facts(request, _caller, _place) { Permission = permission }, sources))];
        var result = request.Operation.Rule switch
        {
            PermissionRule.Any => Residual.Any(each),
            PermissionRule.ByState when each.Count > 1 && each[0].Text != each[1].Text =>
                Residual.Any([Residual.All([Residual.Open("the object is new"), each[0]]), Residual.All([Residual.Open("the object exists"), each[1]])]),
            _ => Residual.All([.. each, Residual.Of(_caller.Home is not null)]),
        };
        var level = result == Residual.True ? AccessLevel.Allowed : result == Residual.False ? AccessLevel.Refused : AccessLevel.Conditional;
        return new Access(level, level == AccessLevel.Conditional ? result.Text : null,
            [.. sources.Distinct().Select(AccessSource.Of)]);
    }

    private static Residual Reduce(Test test, Facts facts, bool isDeny) => test switch
    {
        GroupTest { IsAll: true } group => Residual.All(group.Members.Select(member => Reduce(member, facts, isDeny))),
        GroupTest group => Residual.Any(group.Members.Select(member => Reduce(member, facts, isDeny))),
        LeafTest when test.Syntax.Variables().Any(variable => IsOpen(variable, facts.Request)) => Residual.Open(test.Syntax),
        _ => Residual.Of(test.Evaluate(facts) >= (isDeny ? Truth.Unknown : Truth.True)),
    };

    private static bool IsOpen(Word variable, AccessRequest request) =>
        VariableReader.IsAboutTime(variable.Text) ? request.Time == default
        : variable.Is("request.networkSource.name") ? request.SourceAddress is null
        : UnlistedOperation.LeavesOpen(request.Operation, variable.Text) ? request.Operation.ApiName == UnlistedOperation.UsualApiName
        : request.Operation.Carries(variable.Text, request.Permission) && !VariableCatalog.IsGeneral(variable.Text) && !request.Target.Any(given => variable.Is(given.Name));

    private Residual Decide(Facts facts, List<Rule> sources)
    {
        var applying = _rules.Where(rule => rule.Covers(facts.Permission!))
            .Select(rule => (Rule: rule, Holds: rule.Condition is { } test ? Reduce(test, facts, rule.Statement.IsDeny) : Residual.True))
            .Where(entry => entry.Holds != Residual.False)
            .ToList();
        sources.AddRange(applying.Select(entry => entry.Rule));
        Residual Granted(StatementKind kind) =>
            Residual.Any(applying.Where(entry => entry.Rule.Statement.Kind == kind && !entry.Rule.Statement.IsDeny).Select(entry => entry.Holds));

        var denied = Residual.Any(applying.Where(entry => entry.Rule.Statement.IsDeny).Select(entry => entry.Holds));
        return IsAtHome
            ? Residual.All([Residual.Any([Granted(StatementKind.Allow), SelfService(facts)]), denied.Not()])
            : Residual.All([Granted(StatementKind.Endorse), Granted(StatementKind.Admit), denied.Not()]);
    }

    private Residual SelfService(Facts facts)
    {
        const string UserId = "target.user.id";
        return !IsOpen(new Word(UserId, default), facts.Request) ? Residual.Of(Evaluator.IsSelfService(facts))
            : Evaluator.IsSelfService(new Facts(facts.Request with { Target = [new(UserId, _caller.Id)] }, _caller, _place)) ? Residual.Open($"{UserId} = request.user.id")
            : Residual.False;
    }
}
