using System.Runtime.InteropServices;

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
    /// <param name="isWanted">Whether it is of interest that a rule may cause a gain, or else a loss, of an operation.</param>
    public static Dictionary<Ask, Difference> Find(
        Workbench bench, Pair<Visit> visits, Pair<List<Bearing>> rules, Func<Ask, Formula> given, Func<Bearing, Ask, bool, bool> isWanted)
    {
        var (old, now, formulas) = (rules.Before?.FindAll(Applies) ?? [], rules.After?.FindAll(Applies) ?? [], bench.Formulas);
        (Bearing, bool)[] touched = [.. Without(now, old).Select(one => (one, !one.Rule.Statement.IsDeny)), .. Without(old, now).Select(one => (one, one.Rule.Statement.IsDeny))];
        var isSelfServiceTouched = (visits.Before?.SelfService ?? Formula.False) != (visits.After?.SelfService ?? Formula.False);
        Dictionary<Ask, Difference> differences = [];
        Dictionary<(Formula, Formula, Formula), (Verdict Before, Verdict After, Difference Difference)> earlier = [];
        var (before, after) = (new Verdict(formulas, visits.Before, old), new Verdict(formulas, visits.After, now));
        foreach (var ask in touched.Length > 0 || isSelfServiceTouched ? bench.Asks.All : [])
        {
            var isSelfService = isSelfServiceTouched && Evaluator.MayBeSelfService(ask.Operation);
            if ((!isSelfService && !Reaches(touched, ask, isWanted)) || before.Decide(ask) == after.Decide(ask))
            {
                continue;
            }

            // Most operations are decided as some other is.
            var key = (before.Allows, after.Allows, given(ask));
            if (!isSelfService && earlier.TryGetValue(key, out var alike) && alike.Before.HasTheRulesOf(before) && alike.After.HasTheRulesOf(after))
            {
                differences[ask] = alike.Difference with { Ask = ask };
                continue;
            }

            var (gain, loss) = (Between(formulas, before, after, key.Item3, isSelfService), Between(formulas, after, before, key.Item3, isSelfService));
            earlier[key] = (before, after, differences[ask] = new Difference(ask, before.Allows, after.Allows, gain, loss));
            (before, after) = (new Verdict(formulas, visits.Before, old), new Verdict(formulas, visits.After, now));
        }

        return differences;
    }

    private static bool Applies(Bearing bearing) => bearing.Holds != Formula.False;

    private static IEnumerable<Bearing> Without(List<Bearing> these, List<Bearing> those)
    {
        var effects = those.Select(bearing => bearing.Effect).ToHashSet();
        return these.Where(bearing => !effects.Contains(bearing.Effect));
    }

    private static Shift Between(Formulas formulas, Verdict refusing, Verdict allowing, Formula given, bool needsNoCause)
    {
        var causes = allowing.Applying(isDeny: false, unlike: refusing).Concat(refusing.Applying(isDeny: true, unlike: allowing)).ToList();

        // That some cause applies follows from the rest, but tells the search where to begin.
        var someCause = needsNoCause ? Formula.True : formulas.Any(causes.Select(cause => cause.Holds));
        return new Shift(formulas.All(allowing.Allows, refusing.Allows.Not, someCause, given), causes);
    }

    private static bool Reaches((Bearing, bool)[] touched, Ask ask, Func<Bearing, Ask, bool, bool> isWanted)
    {
        foreach (var (bearing, isGain) in touched)
        {
            foreach (var number in ask.PermissionNumbers)
            {
                if (bearing.Reach[number] != Formula.False && isWanted(bearing, ask, isGain))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>How one state's rules add up for an operation, as <see cref="Evaluator"/> adds them.</summary>
    private sealed class Verdict(Formulas formulas, Visit? visit, List<Bearing> rules)
    {
        private readonly List<(Bearing Bearing, Formula Holds, int Permission)> _applying = [];
        private readonly List<Formula> _here = [];
        private readonly List<Formula> _there = [];
        private readonly List<Formula> _denies = [];

        /// <summary>For the operation that was decided last.</summary>
        public Formula Allows { get; private set; } = Formula.False;

        public Formula Decide(Ask ask)
        {
            _applying.Clear();
            return Allows = ask.PermissionNumbers.Length == 1 ? Holds(ask, 0) : Combined(ask);
        }

        public bool HasTheRulesOf(Verdict other) => _applying.SequenceEqual(other._applying);

        /// <summary>Its allows or its denies, less those that the other has too.</summary>
        public IEnumerable<(Bearing Bearing, Formula Holds)> Applying(bool isDeny, Verdict unlike)
        {
            static (StatementKind, Formula, int) Effect((Bearing Bearing, Formula Holds, int Permission) one) => (one.Bearing.Rule.Statement.Kind, one.Holds, one.Permission);
            var own = _applying.FindAll(one => one.Bearing.Rule.Statement.IsDeny == isDeny);
            var shared = own.Count == 0 ? null : unlike._applying.Where(one => one.Bearing.Rule.Statement.IsDeny == isDeny).Select(Effect).ToHashSet();
            return own.Where(one => !shared!.Contains(Effect(one))).Select(one => (one.Bearing, one.Holds));
        }

        private Formula Combined(Ask ask) => ask.Combine([.. ask.PermissionNumbers.Select((_, permission) => Holds(ask, permission))]);

        private Formula Holds(Ask ask, int permission)
        {
            _here.Clear();
            _there.Clear();
            _denies.Clear();
            foreach (var bearing in rules)
            {
                var reach = bearing.Reach[ask.PermissionNumbers[permission]];
                if (reach != Formula.False && ask.Fill(reach == Formula.True ? bearing.Holds : formulas.All(reach, bearing.Holds), permission) is var holds && holds != Formula.False)
                {
                    _applying.Add((bearing, holds, permission));
                    (bearing.Rule.Statement.IsDeny ? _denies : bearing.Rule.Statement.Kind == StatementKind.Admit ? _there : _here).Add(holds);
                }
            }

            if (visit is not null && Evaluator.MayBeSelfService(ask.Operation))
            {
                _here.Add(ask.Fill(visit.SelfService, permission));
            }

            return formulas.All(Any(_here), visit?.IsAtHome == true ? Formula.True : Any(_there), Any(_denies).Not);
        }

        private Formula Any(List<Formula> members) => formulas.Any(CollectionsMarshal.AsSpan(members));
    }
}
