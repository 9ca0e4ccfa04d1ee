namespace DisEmulator.Policy;

/// <summary>A rule as it bears on one caller in one compartment.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Subject">The one of its subjects that is meant.</param>
/// <param name="Reach">When it gives or takes each permission.</param>
/// <param name="Holds">When it applies, for any operation.</param>
internal sealed record Bearing(Rule Rule, Key Subject, Formula[] Reach, Formula Holds)
{
    /// <summary>The same for two that have the same effect.</summary>
    public (StatementKind, Formula[], Formula) Effect => (Rule.Statement.Kind, Reach, Holds);
}

/// <summary>One caller's requests into one tenancy, in one state: the rules that speak of the caller, as formulas.</summary>
internal sealed class Visit
{
    private readonly Workbench _bench;
    private readonly CallerModel _caller;
    private readonly TenancyIndex _host;
    private readonly Dictionary<(TenancyIndex, string), Term[]> _terms = [];
    private readonly Dictionary<Rule, Formula> _conditions = [];
    private readonly ILookup<Key, (Rule Rule, Key Subject, Formula Guard)> _byPlace;

    public Visit(Workbench bench, CallerModel caller, TenancyIndex host, bool isFuture)
    {
        (_bench, _caller, _host) = (bench, caller, host);
        IsAtHome = caller.Home == host;
        _byPlace = (IsAtHome ? RulesOf(host, StatementKind.Allow, isFuture) : RulesOf(caller.Home, StatementKind.Endorse, isFuture).Concat(RulesOf(host, StatementKind.Admit, isFuture)))
            .ToLookup(entry => entry.Rule.Place!);
    }

    public bool IsAtHome { get; }

    public bool HasRules => _byPlace.Count > 0;

    /// <summary>When a call on the caller's own API keys is allowed without a statement.</summary>
    public Formula SelfService => field ??= IsAtHome && _caller.Base.Kind == PrincipalKind.User
        ? Encoder(_host, _host.Compartments.Root).Encode(Workbench.OwnUser, isDeny: false)
        : Formula.False;

    /// <summary>The rules that apply in a compartment, given those of its parent. It is the parent's own list if nothing can differ.</summary>
    public List<Bearing> At(CompartmentNode place, Slot? openId, List<Bearing>? above)
    {
        var own = _bench.OwnKeys(place, isAbroad: !IsAtHome).SelectMany(key => _byPlace[key]).Concat(openId is null ? [] : PerhapsHere(openId)).ToList();
        if (own.Count == 0 && above?.Exists(bearing => _bench.ReadsPlace(bearing.Rule)) == false)
        {
            return above;
        }

        Bearing Bear((Rule Rule, Key Subject, Formula Guard) entry) =>
            new(entry.Rule, entry.Subject, _bench.ReachOf(entry.Rule), _bench.Formulas.All(entry.Guard, Condition(entry.Rule, place)));
        return
        [
            .. (above ?? []).Select(bearing => !_bench.ReadsPlace(bearing.Rule) ? bearing
                : Bear(_byPlace[bearing.Rule.Place!].First(entry => entry.Rule == bearing.Rule && entry.Subject.Equals(bearing.Subject)))),
            .. own.Select(Bear),
        ];
    }

    // An endorse may name a compartment by an OCID that its tenancy does not list.
    private IEnumerable<(Rule, Key, Formula)> PerhapsHere(Slot openId) => IsAtHome ? [] :
        from entry in _byPlace.SelectMany(entries => entries)
        let location = entry.Rule.Statement.Location
        where location is { TenancyAlias: not null, Path.Count: 1 }
        let id = location.Kind == LocationKind.CompartmentId ? location.PathText : Worlds.Resolve(entry.Rule, AliasKind.Compartment, location.Path[0])
        where id is not null && _host.Compartments.Find(id) is null && Key.Compartment(id).Of(_host.Model.Id).Equals(entry.Rule.Place)
        select (entry.Rule, entry.Subject, _bench.Formulas.All(entry.Guard, _bench.Formulas.Any(_bench.Formulas.Is(openId, id), _bench.Formulas.Doubtful($"below {id}", assumed: false))));

    private IEnumerable<(Rule Rule, Key Subject, Formula Guard)> RulesOf(TenancyIndex tenancy, StatementKind kind, bool isFuture)
    {
        var formulas = _bench.Formulas;
        var probes = _caller.InGroups.Prepend((Guard: Formula.True, Probe: _caller.Base)).ToList();
        var exempt = formulas.Any(probes.Where(one => Evaluator.IsExempt(one.Probe, kind)).Select(one => one.Guard));
        var subjects = probes.Select(one => (one.Guard, one.Probe.Memberships))
            .Concat(_caller.Perhaps.Select(one => (one.Guard, Memberships: new Memberships(_caller.Home.Model.Id, [one.Subject], []))))
            .SelectMany(one => kind == StatementKind.Admit ? one.Memberships.GuestSubjects : one.Memberships.Subjects, (one, subject) => (one.Guard, Subject: subject));
        var rules = _bench.RulesOf(tenancy, kind);
        foreach (var subject in subjects.Where(one => rules.Contains(one.Subject)).GroupBy(one => one.Subject, one => one.Guard))
        {
            var guard = formulas.Any(subject);
            foreach (var rule in rules[subject.Key])
            {
                yield return (rule, subject.Key, formulas.All(guard, rule.Statement.IsDeny ? exempt.Not : Formula.True, isFuture ? Certain(rule) : Formula.True));
            }
        }

        foreach (var rule in isFuture && _caller.Base.Kind == PrincipalKind.Resource ? rules[Workbench.Nobody] : [])
        {
            yield return (rule, Workbench.Nobody, formulas.Doubtful(StatementPrinter.Print(rule.Statement.Subject) + rule.OriginId, assumed: false));
        }
    }

    // The evaluator lets a deny take in a whole type, where the cloud picks resources by name.
    private Formula Certain(Rule rule) =>
        rule.Statement.Subject.Kind == SubjectKind.Resource ? _bench.Formulas.Doubtful(StatementPrinter.Print(rule.Statement.Subject) + rule.OriginId, assumed: true) : Formula.True;

    private Formula Condition(Rule rule, CompartmentNode place)
    {
        Formula Encode() => Encoder(rule.Owner, place).Encode(rule.Condition, rule.Statement.IsDeny);
        return rule.Condition is null ? Formula.True : _bench.ReadsPlace(rule) ? Encode() : _conditions.TryGetValue(rule, out var known) ? known : _conditions[rule] = Encode();
    }

    private ConditionEncoder Encoder(TenancyIndex owner, CompartmentNode place) => new(
        _bench.Formulas,
        variable => _terms.TryGetValue((owner, variable), out var terms) ? terms
            : Workbench.IsOfPlace(variable) ? Read(variable, owner, place)
            : _terms[(owner, variable)] = Read(variable, owner, place),
        leaf => leaf.Evaluate(FactsOf(_caller.Base, place)) == Truth.Unknown);

    private static Facts FactsOf(Principal caller, CompartmentNode place) =>
        new(new AccessRequest { Principal = caller, Operation = OperationCatalog.All[0], CompartmentId = place.Id }, caller, place);

    private Term[] Read(string variable, TenancyIndex owner, CompartmentNode place)
    {
        if (variable.Equals(RequestSlots.NetworkSource, StringComparison.OrdinalIgnoreCase))
        {
            return _bench.NetworkSources(owner);
        }

        if (_bench.Slots.Find(variable) is { } open)
        {
            return open;
        }

        var read = VariableReader.For(variable, owner);
        List<string> ValuesOf(Principal probe) => read(FactsOf(probe, place)).ToList();
        var usual = ValuesOf(_caller.Base);
        List<(Formula Guard, List<string> Values)> ways = [(Formula.True, usual)];
        if (!Workbench.IsOfPlace(variable))
        {
            var inPlaces = _caller.InPlaces.Select(one => (one.Guard, Values: ValuesOf(one.Probe))).ToList();
            ways = inPlaces.TrueForAll(one => one.Values.SequenceEqual(usual)) ? ways : inPlaces;
            ways.AddRange(_caller.InGroups.Select(one => (one.Guard, ValuesOf(one.Probe).Except(usual).ToList())));
        }

        return _bench.Slots.Complete(variable, [.. ways.SelectMany(way => way.Values, (way, value) => (way.Guard, Value: value))
            .GroupBy(one => one.Value, one => one.Guard, StringComparer.OrdinalIgnoreCase).SelectMany(value => _bench.Markers.TermsOf(_bench.Formulas.Any(value), value.Key))]);
    }
}
