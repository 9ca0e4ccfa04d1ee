namespace DisEmulator.Policy;

/// <summary>One caller in one compartment, where its access may have changed.</summary>
/// <param name="Caller">The caller.</param>
/// <param name="Place">The compartment.</param>
/// <param name="Differences">The operations whose access may have changed there.</param>
/// <param name="Above">The same for the nearest compartment above that has other rules; null in the root.</param>
internal sealed record Sight(CallerPair Caller, PlacePair Place, Dictionary<Ask, Difference> Differences, Sight? Above);

/// <summary>Calls that one state allows and the other refuses, or of which that cannot be ruled out.</summary>
internal sealed record Lead(CallerPair Caller, PlacePair Place, Ask Ask, bool IsGain, Formula Calls)
{
    public IReadOnlyList<(Bearing Bearing, Formula Holds)> Causes { get; init; } = [];
}

/// <summary>
/// Compares two states by what they allow. It goes through callers, compartments and operations, writes each state's decision as a
/// formula over all else that a request can vary in, and searches for values on which the two differ.
/// </summary>
internal sealed class Prover
{
    private readonly Pair<DiffSide> _sides;
    private readonly HashSet<Mark> _shown = [];
    private readonly HashSet<Mark> _doubted = [];

    public Prover(DiffSide before, DiffSide after, int budget = Search.StepsInAll)
    {
        _sides = new(before, after);
        Bench = new Workbench(_sides.Select(side => side.Engine), budget);
        Examples = new Examples(Bench, _sides);
    }

    public Workbench Bench { get; }

    public Examples Examples { get; }

    /// <summary>With these, calls that name one of them elsewhere than where it is are left out.</summary>
    public IReadOnlyList<KnownTarget> Targets { get; init; } = [];

    public bool FindsLosses { get; init; } = true;

    private bool[] Directions => field ??= FindsLosses ? [true, false] : [true];

    private List<CallerPair> PresentCallers => field ??= [.. _sides.Both.SelectMany(side => side.Principals).DistinctBy(DiffSide.KeyOf, StringComparer.OrdinalIgnoreCase)
        .Where(principal => principal.Home is not null).Select(Paired)];

    public Possibility Judge(Formula calls) => Bench.Search.Find(calls).Possibility;

    /// <summary>What the present callers find in the present compartments, from the root down.</summary>
    public IEnumerable<Sight> Present()
    {
        foreach (var sight in PresentCallers.SelectMany(caller => Sights(caller, isSupposed: false)))
        {
            foreach (var difference in sight.Differences.Values)
            {
                foreach (var isGain in Directions)
                {
                    // One that is undecided must not hide one that is certain.
                    var (calls, causes) = difference.Toward(isGain);
                    var marks = Judge(calls) is var found && found == Possibility.Impossible ? null : found == Possibility.Possible ? _shown : _doubted;
                    for (var index = 0; marks is not null && index < causes.Count; index++)
                    {
                        marks.Add(MarkOf(causes[index].Bearing, difference.Ask, isGain));
                    }
                }
            }

            yield return sight;
        }
    }

    /// <summary>
    /// What only future callers, future compartments and other tenancies show. A statement's effect on an operation is given once, and not
    /// at all if <see cref="Present"/> has shown it.
    /// </summary>
    public IEnumerable<Lead> Future()
    {
        List<Principal> present = [.. _sides.Both.SelectMany(side => side.Principals)];
        var future = Bench.Worlds.Tenancies.SelectMany(home => new FutureCallers(Bench.Formulas, Bench.Markers, Bench.Worlds, home, present).All());
        List<(Lead Lead, Mark Mark)> undecided = [];
        foreach (var sight in PresentCallers.SelectMany(caller => Sights(caller, isSupposed: true)).Concat(future.SelectMany(caller => Sights(caller, isSupposed: null))))
        {
            foreach (var (lead, mark) in sight.Differences.Values.SelectMany(_ => Directions, (difference, isGain) => Leads(sight, difference, isGain)).SelectMany(leads => leads))
            {
                if (Judge(lead.Calls) == Possibility.Possible && _shown.Add(mark))
                {
                    yield return lead;
                }
                else if (Judge(lead.Calls) == Possibility.Undecided && _doubted.Add(mark))
                {
                    undecided.Add((lead, mark));
                }
            }
        }

        foreach (var (lead, _) in undecided.Where(one => !_shown.Contains(one.Mark)))
        {
            yield return lead;
        }
    }

    /// <summary>That a call names this target.</summary>
    public Formula Names(Ask ask, Variable naming) => ask.Fill(Bench.Formulas.Is(Bench.Slots.Find(naming.Name)![0].Slot!, naming.Value), 0);

    private static Mark MarkOf(Bearing cause, Ask ask, bool isGain) => new(cause.Rule, cause.Subject, ask, isGain);

    private bool IsUnshown(Bearing cause, Ask ask, bool isGain) => (isGain || FindsLosses) && !_shown.Contains(MarkOf(cause, ask, isGain));

    private IEnumerable<(Lead Lead, Mark Mark)> Leads(Sight sight, Difference difference, bool isGain)
    {
        var (calls, causes) = difference.Toward(isGain);
        foreach (var (bearing, holds) in causes)
        {
            if (MarkOf(bearing, difference.Ask, isGain) is var mark && !_shown.Contains(mark) && Judge(calls) != Possibility.Impossible)
            {
                yield return (new Lead(sight.Caller, sight.Place, difference.Ask, isGain, Bench.Formulas.All(calls, holds)) { Causes = [(bearing, holds)] }, mark);
            }
        }
    }

    private CallerPair Paired(Principal principal)
    {
        var home = Bench.Worlds.Tenancies.First(tenancy => tenancy.Real.Both.Contains(principal.Home));
        CallerModel? In(DiffSide side, TenancyIndex? tenancy) => tenancy is not null && side.Find(principal) is { } found ? new CallerModel(tenancy, found) : null;
        return new(new(In(_sides.Before!, home.Index.Before), In(_sides.After!, home.Index.After)), home);
    }

    /// <param name="caller">The caller.</param>
    /// <param name="isSupposed">Whether only the compartments that neither state has are wanted, or only the others; null for all.</param>
    private IEnumerable<Sight> Sights(CallerPair caller, bool? isSupposed)
    {
        foreach (var host in Bench.Worlds.Tenancies.Where(host => !host.IsOutside || (isSupposed != false && !caller.Home.IsOutside)))
        {
            Visit? Of(CallerModel? model, TenancyIndex? tenancy) => model is null || tenancy is null ? null : new Visit(Bench, model, tenancy, isFuture: caller.Future is not null);
            var visits = new Pair<Visit>(Of(caller.Model.Before, host.Index.Before), Of(caller.Model.After, host.Index.After));
            Stack<(PlacePair Place, Pair<List<Bearing>> Rules, Sight? Sight)> open = new(visits.Both.Any(visit => visit.IsAtHome || visit.HasRules) ? [(host.Root, default, null)] : []);
            Queue<(PlacePair Place, Pair<List<Bearing>> Rules, Sight? Sight)> future = [];
            while (open.TryPop(out var next) || future.TryDequeue(out next))
            {
                var (place, above, sight) = next;
                var rules = new Pair<List<Bearing>>(visits.Before?.At(place.Node.Before!, place.OpenId, above.Before), visits.After?.At(place.Node.After!, place.OpenId, above.After));
                if ((rules != above || Targets.Count > 0) && isSupposed != !place.IsSupposed)
                {
                    yield return sight = new Sight(caller, place, Difference.Find(Bench, visits, rules, ask => Given(caller, place, ask), isSupposed == false ? (_, _, _) => true : IsUnshown), sight);
                }

                Enumerable.Reverse(place.Children).ToList().ForEach(child => open.Push((child, rules, sight)));
                if (isSupposed != false && place.OpenId is null)
                {
                    future.Enqueue((Bench.Worlds.FutureChild(place), rules, sight));
                }
            }
        }
    }

    private Formula Given(CallerPair caller, PlacePair place, Ask ask)
    {
        var formulas = Bench.Formulas;
        if (Targets.Count == 0 || ask.IsUnlisted)
        {
            return caller.Axioms;
        }

        // A bucket's name means another bucket in another tenancy.
        var carried = Targets.Where(target => ask.Carries(target.Naming.Name) && place.Tenancy.Index.Both.Any(host => host.Compartments.Find(target.CompartmentId) is not null)).ToList();
        Formula IsHere(KnownTarget target) => Formula.Of(ask.Operation.Name == "ChangeCompartment" || place.Node.Both.Any(node => node.Id == target.CompartmentId));
        return formulas.All(
        [
            caller.Axioms,
            .. carried.Select(target => formulas.Implies(Names(ask, target.Naming), formulas.All(target.Within.Select(outer => Names(ask, outer)).Append(IsHere(target))))),

            // A call on a workspace or a bucket always says which.
            .. carried.Where(target => target.Within.Length == 0).Select(target => formulas.Present(Bench.Slots.Find(target.Naming.Name)![0].Slot!)),
        ]);
    }

    /// <summary>A rule's effect on an operation, for one of its subjects.</summary>
    private readonly record struct Mark(Rule Rule, Key Subject, Ask Ask, bool IsGain);
}
