namespace DisEmulator.Policy;

/// <summary>Whether something can happen. In this order, the greatest of several answers is that of their disjunction.</summary>
internal enum Possibility { Impossible, Undecided, Possible }

/// <summary>An answer, with values that show it if it is <see cref="Possibility.Possible"/>.</summary>
internal sealed record Finding(Possibility Possibility, Valuation? Values = null)
{
    public static Finding Impossible { get; } = new(Possibility.Impossible);

    public static Finding Undecided { get; } = new(Possibility.Undecided);
}

/// <summary>
/// Finds values that make a formula true, or proves that there are none. It keeps the plainest values that fit its choices so far,
/// and makes a further choice only in a disjunction that those values leave false.
/// </summary>
internal sealed class Search(Formulas formulas, int budget = Search.StepsInAll)
{
    public const int StepsForOneQuestion = 10_000;
    public const int StepsInAll = 2_000_000;

    // Each choice takes a frame of the stack.
    private const int MostChoices = 1_000;

    private readonly Dictionary<Formula, Finding> _known = [];
    private readonly Dictionary<Formula, Formula> _withoutDoubt = [];
    private readonly TimeSearch _times = new();
    private readonly List<Formula> _literals = [];
    private readonly HashSet<Formula> _chosen = [];
    private readonly List<Formula> _trail = [];
    private readonly List<Formula> _disjunctions = [];
    private int _stepsInAll;
    private int _steps;

    /// <summary>It is possible only with values that the evaluator would agree on, and impossible only if the cloud could not make it true either.</summary>
    public Finding Find(Formula formula)
    {
        if (formula == Formula.False)
        {
            return Finding.Impossible;
        }

        if (!_known.TryGetValue(formula, out var finding))
        {
            var emulated = Emulated(formula);
            finding = Begin(emulated);
            _known[formula] = finding =
                finding.Possibility == Possibility.Impossible && emulated != formula && Begin(formula).Possibility != Possibility.Impossible ? Finding.Undecided : finding;
        }

        return finding;
    }

    private Formula Emulated(Formula formula)
    {
        var certain = formulas.Replace(formula, atom => atom == formulas.Doubt ? Formula.False : atom, _withoutDoubt);
        return formulas.All(certain.Atoms().Select(one => (one.Atom as UnknownAtom)?.Unless).OfType<Slot>().Select(slot => formulas.Present(slot).Not).Append(certain));
    }

    private Finding Begin(Formula formula)
    {
        _steps = 0;
        return Try(formula, depth: 0);
    }

    private Finding Try(Formula choice, int depth)
    {
        if (++_steps > StepsForOneQuestion || _stepsInAll >= budget || depth > MostChoices)
        {
            return Finding.Undecided;
        }

        _stepsInAll++;
        var (trail, literals, disjunctions) = (_trail.Count, _literals.Count, _disjunctions.Count);
        var finding = Choose(choice) ? Continue(depth) : Finding.Impossible;
        for (var index = trail; index < _trail.Count; index++)
        {
            _chosen.Remove(_trail[index]);
        }

        _trail.RemoveRange(trail, _trail.Count - trail);
        _literals.RemoveRange(literals, _literals.Count - literals);
        _disjunctions.RemoveRange(disjunctions, _disjunctions.Count - disjunctions);
        return finding;
    }

    // False if it plainly contradicts an earlier choice.
    private bool Choose(Formula formula)
    {
        if (formula == Formula.False || _chosen.Contains(formula.Not))
        {
            return false;
        }

        if (!_chosen.Add(formula))
        {
            return true;
        }

        _trail.Add(formula);
        if (formula is { Atom: null, IsPositive: true })
        {
            return Array.TrueForAll(formula.Members, Choose);
        }

        (formula.Atom is null ? _disjunctions : _literals).Add(formula);
        return true;
    }

    private Finding Continue(int depth)
    {
        var values = new Valuation();
        var fits = (Possibility)Math.Min((int)TextSearch.Fill(values, _literals), Math.Min((int)_times.Fill(values, _literals), (int)AddressSearch.Fill(values, _literals)));
        if (fits != Possibility.Possible)
        {
            return new Finding(fits);
        }

        values.Assumed.UnionWith(_literals.Where(literal => literal.IsPositive).Select(literal => literal.Atom).OfType<UnknownAtom>());
        if (Narrowest(values) is not { } options)
        {
            return new Finding(Possibility.Possible, values);
        }

        var best = Finding.Impossible;
        foreach (var option in options)
        {
            var finding = Try(option, depth + 1);
            best = finding.Possibility > best.Possibility ? finding : best;
            if (best.Values is not null || _steps > StepsForOneQuestion)
            {
                return best.Values is null ? Finding.Undecided : best;
            }

            // The later options need not try this one again. The caller's trail takes it back.
            if (finding.Possibility == Possibility.Impossible && option.Atom is not null && !Choose(option.Not))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The open options of the false disjunction that has fewest; null if none is false.</summary>
    private Formula[]? Narrowest(Valuation values)
    {
        Formula[]? narrowest = null;
        foreach (var disjunction in _disjunctions)
        {
            // Once a member is chosen, the disjunctions within that member speak for it.
            if (Array.Exists(disjunction.Members, _chosen.Contains) || values.Satisfies(disjunction))
            {
                continue;
            }

            if (Array.FindAll(disjunction.Members, member => !IsRuledOut(member)) is var options && !(options.Length >= narrowest?.Length))
            {
                narrowest = options;
                if (options.Length == 0)
                {
                    break;
                }
            }
        }

        return narrowest;
    }

    private bool IsRuledOut(Formula formula) => _chosen.Contains(formula.Not)
        || (formula.Atom is null && (formula.IsPositive ? Array.Exists(formula.Members, IsRuledOut) : Array.TrueForAll(formula.Members, IsRuledOut)));
}
