namespace DisEmulator.Policy;

/// <summary>Words what a <see cref="Prover"/> finds as changes. A present caller's change is given once, at the highest compartment where it holds.</summary>
internal sealed class ChangeList(Prover prover)
{
    private static readonly string[] _ofTheRoot = ["users", "groups", "dynamic-groups", "network-sources", "tenancies"];

    private readonly Dictionary<Sight, Pair<Standpoint>> _standpoints = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(Principal, TenancyIndex), List<Rule>> _rules = [];

    public List<AccessChange> All()
    {
        List<AccessChange> changes = [.. prover.Present().SelectMany(Changes)];
        var future = prover.Future().ToList();
        var found = future.GroupBy(lead => (Names: Examples.Name(lead, prover.Bench.Search.Find(lead.Calls).Values), lead.IsGain));
        changes.AddRange(found.SelectMany(alike => Changes([.. alike], alike.Key.Names.As, alike.Key.Names.In)));
        return changes;
    }

    // Two things are worth a word only if there is no other: a call's further permission, and users, groups and the like outside the root, where they live.
    private static List<Row> WithoutIdle(List<Row> rows, PlacePair place)
    {
        bool IsIdle(Row row) => row.Ask.Further is not null
            || (place.Parent is not null && (_ofTheRoot.Contains(row.Ask.Operation.Permissions[0].Type.Name) || Evaluator.MayBeSelfService(row.Ask.Operation)));
        var others = rows.Where(row => !IsIdle(row)).Select(row => (row.Gain, row.Loss)).ToHashSet();
        return rows.FindAll(row => !IsIdle(row) || !others.Contains((row.Gain, row.Loss)));
    }

    private List<AccessChange> Changes(Sight sight)
    {
        if (sight.Above is null)
        {
            _standpoints.Clear();
        }

        List<Row> rows = [];
        foreach (var ask in sight.Differences.Count + (sight.Above?.Differences.Count ?? 0) == 0 ? [] : prover.Bench.Asks.All)
        {
            var (here, above) = (Real(sight, ask), sight.Above is null ? null : Real(sight.Above, ask));
            if ((here?.Before, here?.After) == (above?.Before, above?.After))
            {
                continue;
            }

            var row = RowOf(sight, ask, here);
            if (above is null || RowOf(sight.Above!, ask, above) is var old && (old.Gain, old.Loss, old.Before.Level, old.Before.Condition, old.After.Level, old.After.Condition) != row.Key)
            {
                rows.Add(row);
            }
        }

        return Gather(WithoutIdle(rows, sight.Place), sight.Caller.Model.Either.Base.Label, sight.Place.Node.Either.Label);
    }

    private List<AccessChange> Changes(List<Lead> leads, string caller, string place)
    {
        Standpoint? In(bool isAfter) => prover.Examples.SceneOf(isAfter, leads[0], caller, place) is var (engine, principal, id) ? StandpointOf(principal, engine.FindCompartment(id)) : null;
        var standpoints = new Pair<Standpoint>(In(isAfter: false), In(isAfter: true));
        var rows = leads.DistinctBy(lead => lead.Ask).Select(lead => RowOf(standpoints, lead.Ask, lead.IsGain ? lead : null, lead.IsGain ? null : lead));
        return Gather(WithoutIdle([.. rows], leads[0].Place), caller, place);
    }

    private Difference? Real(Sight sight, Ask ask) => sight.Differences.GetValueOrDefault(ask) is { } difference
        && (prover.Judge(difference.Gain.Calls), prover.Judge(difference.Loss.Calls)) is not (Possibility.Impossible, Possibility.Impossible) ? difference : null;

    private Row RowOf(Sight sight, Ask ask, Difference? difference)
    {
        if (!_standpoints.TryGetValue(sight, out var standpoints))
        {
            Standpoint? In(CallerModel? model, CompartmentNode? place) => model is null || place is null ? null : StandpointOf(model.Base, place, model.Home);
            _standpoints[sight] = standpoints = new(In(sight.Caller.Model.Before, sight.Place.Node.Before), In(sight.Caller.Model.After, sight.Place.Node.After));
        }

        Lead? Toward(bool isGain) => difference is null ? null : new Lead(sight.Caller, sight.Place, ask, isGain, difference.Toward(isGain).Calls) { Causes = difference.Toward(isGain).Causes };
        return RowOf(standpoints, ask, Toward(isGain: true), Toward(isGain: false));
    }

    private Row RowOf(Pair<Standpoint> standpoints, Ask ask, Lead? gain, Lead? loss) => new(
        ask,
        standpoints.Before?.To(ask.Operation, ask.Further) ?? Access.None,
        standpoints.After?.To(ask.Operation, ask.Further) ?? Access.None,
        gain is null ? Possibility.Impossible : prover.Judge(gain.Calls),
        loss is null ? Possibility.Impossible : prover.Judge(loss.Calls),
        gain,
        loss);

    private Standpoint? StandpointOf(Principal caller, CompartmentNode? place, TenancyIndex? home = null)
    {
        if ((home ??= caller.Home) is null || place is null)
        {
            return null;
        }

        var rules = _rules.TryGetValue((caller, place.Tenancy), out var known) ? known : _rules[(caller, place.Tenancy)] = Standpoint.RulesFor(caller, place.Tenancy, home);
        return new Standpoint(caller, place, rules) { IsAtHome = home == place.Tenancy };
    }

    private List<AccessChange> Gather(List<Row> rows, string caller, string place) => [.. rows.GroupBy(row => row.Key).Select(alike =>
    {
        // A few operations are tried, so that the example is a plain one where there is any.
        AccessExample? Example(Possibility possibility, Func<Row, Lead?> lead) => possibility != Possibility.Possible ? null
            : alike.OrderBy(row => (row.Ask.IsUnlisted, row.Ask.Operation.Rule == PermissionRule.ByState, row.Ask.Operation.Route is null)).Take(3)
                .Select(row => prover.Examples.Confirmed(lead(row)!)).FirstOrDefault(example => example is not null);
        var (gains, loses) = (alike.Key.Gain != Possibility.Impossible, alike.Key.Loss != Possibility.Impossible);
        var (gained, lost) = (Example(alike.Key.Gain, row => row.GainLead), Example(alike.Key.Loss, row => row.LossLead));
        var unlisted = alike.Where(row => row.Ask.IsUnlisted).Select(row => row.Ask.Operation.Name);

        // The evaluator takes no note of a statement that it cannot evaluate, but the reader must know which one is in doubt.
        IEnumerable<AccessSource> Doubtful(bool isAfter) =>
            from row in alike
            from lead in new[] { row.Gain == Possibility.Undecided ? row.GainLead : null, row.Loss == Possibility.Undecided ? row.LossLead : null }.OfType<Lead>()
            from cause in lead.Causes
            where (lead.IsGain != cause.Bearing.Rule.Statement.IsDeny) == isAfter
            select AccessSource.Of(cause.Bearing.Rule);
        Access Merge(Func<Row, Access> side, bool isAfter) => side(alike.First()) with { Sources = [.. alike.SelectMany(row => side(row).Sources).Concat(Doubtful(isAfter)).Distinct()] };
        return new AccessChange(
            caller, place, [.. alike.Where(row => !row.Ask.IsUnlisted).Select(row => row.Ask.Operation).Distinct()], Merge(row => row.Before, isAfter: false), Merge(row => row.After, isAfter: true))
        {
            Proved = gains && loses ? AccessChangeKind.Changed : gains ? AccessChangeKind.Gained : loses ? AccessChangeKind.Lost : AccessChangeKind.Unchanged,
            Unlisted = [.. unlisted.GroupBy(name => name.Split(' ')[^1], (_, verbs) => verbs.Last())],
            GainedExample = gained,
            LostExample = lost,
            IsUndecided = (gains && gained is null) || (loses && lost is null),
        };
    })];

    private sealed record Row(Ask Ask, Access Before, Access After, Possibility Gain, Possibility Loss, Lead? GainLead, Lead? LossLead)
    {
        public (Possibility Gain, Possibility Loss, AccessLevel, string?, AccessLevel, string?) Key => (Gain, Loss, Before.Level, Before.Condition, After.Level, After.Condition);
    }
}
