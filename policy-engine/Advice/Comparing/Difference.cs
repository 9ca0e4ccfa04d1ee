namespace DisEmulator.Policy;

/// <summary>Calls of one operation that one state may allow and the other refuse.</summary>
/// <param name="Calls">Those calls. There may turn out to be none.</param>
/// <param name="Causes">Each rule without which there would be none, and when it applies.</param>
internal sealed record Shift(Formula Calls, IReadOnlyList<(Bearing Bearing, Formula Holds)> Causes);

/// <summary>An operation that two states decide by different formulas, for one caller in one compartment.</summary>
internal sealed record Difference(Ask Ask, Formula Before, Formula After, Shift Gain, Shift Loss)
{
    public Shift Toward(bool isGain) => isGain ? Gain : Loss;

    /// <summary>Each such operation.</summary>
    /// <param name="bench">The comparison.</param>
    /// <param name="visits">The caller's visit in each state.</param>
    /// <param name="rules">The rules that apply in each.</param>
    /// <param name="given">What holds of any call of an operation.</param>
    public static Dictionary<Ask, Difference> Find(Workbench bench, Pair<Visit> visits, Pair<List<Bearing>> rules, Func<Ask, Formula> given)
    {
        var (old, now, formulas) = (rules.Before ?? [], rules.After ?? [], bench.Formulas);
        var effects = old.Select(bearing => bearing.Effect).ToHashSet();
        effects.SymmetricExceptWith(now.Select(bearing => bearing.Effect));
        var touched = effects.Where(effect => effect.Item3 != Formula.False).Select(effect => effect.Item2).Distinct().ToArray();
        var isSelfServiceTouched = (visits.Before?.SelfService ?? Formula.False) != (visits.After?.SelfService ?? Formula.False);
        Dictionary<Ask, Difference> differences = [];
        foreach (var ask in touched.Length > 0 || isSelfServiceTouched ? bench.Asks.All : [])
        {
            var isSelfService = isSelfServiceTouched && Evaluator.MayBeSelfService(ask.Operation);
            if (!isSelfService && !Reaches(touched, ask))
            {
                continue;
            }

            var (before, after) = (new Verdict(formulas, visits.Before, old, ask), new Verdict(formulas, visits.After, now, ask));
            if (before.Allows != after.Allows)
            {
                Shift Between(Verdict refusing, Verdict allowing)
                {
                    var causes = allowing.Applying(isDeny: false, unlike: refusing).Concat(refusing.Applying(isDeny: true, unlike: allowing)).ToList();

                    // That some cause applies follows from the rest, but tells the search where to begin.
                    var someCause = isSelfService ? Formula.True : formulas.Any(causes.Select(cause => cause.Holds));
                    return new Shift(formulas.All(allowing.Allows, refusing.Allows.Not, someCause, given(ask)), causes);
                }

                differences[ask] = new Difference(ask, before.Allows, after.Allows, Between(before, after), Between(after, before));
            }
        }

        return differences;
    }

    private static bool Reaches(Formula[][] reaches, Ask ask)
    {
        foreach (var reach in reaches)
        {
            foreach (var number in ask.PermissionNumbers)
            {
                if (reach[number] != Formula.False)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>How one state's rules add up for an operation, as <see cref="Evaluator"/> adds them.</summary>
    private sealed class Verdict
    {
        private readonly List<(Bearing Bearing, Formula Holds, int Permission)> _applying = [];

        public Verdict(Formulas formulas, Visit? visit, List<Bearing> rules, Ask ask)
        {
            var held = new Formula[ask.PermissionNumbers.Length];
            for (var permission = 0; permission < held.Length; permission++)
            {
                List<Formula> here = [], there = [], denies = [];
                foreach (var bearing in rules)
                {
                    var reach = bearing.Reach[ask.PermissionNumbers[permission]];
                    if (reach != Formula.False && ask.Fill(reach == Formula.True ? bearing.Holds : formulas.All(reach, bearing.Holds), permission) is var holds && holds != Formula.False)
                    {
                        _applying.Add((bearing, holds, permission));
                        (bearing.Rule.Statement.IsDeny ? denies : bearing.Rule.Statement.Kind == StatementKind.Admit ? there : here).Add(holds);
                    }
                }

                if (visit is not null && Evaluator.MayBeSelfService(ask.Operation))
                {
                    here.Add(ask.Fill(visit.SelfService, permission));
                }

                held[permission] = formulas.All(formulas.Any(here), visit?.IsAtHome == true ? Formula.True : formulas.Any(there), formulas.Any(denies).Not);
            }

            Allows = held is [var only] ? only : ask.Combine(held);
        }

        public Formula Allows { get; }

        /// <summary>Its allows or its denies, less those that the other has too.</summary>
        public IEnumerable<(Bearing Bearing, Formula Holds)> Applying(bool isDeny, Verdict unlike)
        {
            static (StatementKind, Formula, int) Effect((Bearing Bearing, Formula Holds, int Permission) one) => (one.Bearing.Rule.Statement.Kind, one.Holds, one.Permission);
            var own = _applying.FindAll(one => one.Bearing.Rule.Statement.IsDeny == isDeny);
            var shared = own.Count == 0 ? null : unlike._applying.Where(one => one.Bearing.Rule.Statement.IsDeny == isDeny).Select(Effect).ToHashSet();
            return own.Where(one => !shared!.Contains(Effect(one))).Select(one => (one.Bearing, one.Holds));
        }
    }
}
