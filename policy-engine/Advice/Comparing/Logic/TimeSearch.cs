namespace DisEmulator.Policy;

/// <summary>Finds a time that fits a list of affirmed and negated atoms. It tries each instant at which one of them can change.</summary>
internal sealed class TimeSearch
{
    // Within this many days, each day of each month falls on each day of the week.
    private const int Cycle = 41 * 366;

    private static readonly Principal _nobody = new(PrincipalKind.Service, "service", "", "");

    private readonly Dictionary<string, DateTimeOffset?> _known = [];

    /// <summary>The time of an example in which time plays no part.</summary>
    public static DateTimeOffset Usual { get; } = new(2030, 1, 7, 12, 0, 0, TimeSpan.Zero);

    public static bool Holds(TimeAtom atom, DateTimeOffset time) =>
        atom.Test.Evaluate(new Facts(new AccessRequest { Principal = _nobody, Operation = OperationCatalog.All[0], CompartmentId = "", Time = time }, _nobody, null)) == Truth.True;

    public Possibility Fill(Valuation values, List<Formula> literals)
    {
        var asked = literals.FindAll(literal => literal.Atom is TimeAtom);
        if (asked.Count == 0)
        {
            return Possibility.Possible;
        }

        var key = string.Join(' ', asked.Select(literal => literal.Id).Order());
        var time = _known.TryGetValue(key, out var known) ? known : _known[key] = Find(asked);
        values.Time = time ?? Usual;
        return time is null ? Possibility.Impossible : Possibility.Possible;
    }

    private static DateTimeOffset? Find(List<Formula> asked)
    {
        var byOperator = asked.ToLookup(literal => Syntax(literal)?.Operator);
        List<Formula> windows = [.. byOperator[ComparisonOperator.Between]];
        List<Formula> limits = [.. byOperator[ComparisonOperator.Before], .. byOperator[ComparisonOperator.After]];
        List<Formula> calendar = [.. asked.Except(windows).Except(limits)];

        // The first instant of year 1 stands for no time at all.
        var (first, last) = (1L, DateTime.MaxValue.Ticks);
        foreach (var limit in limits)
        {
            var bound = TimeLiteral.Instant(Syntax(limit)!.Operands[0].Text)!.Value;
            var (isUpper, margin) = ((Syntax(limit)!.Operator == ComparisonOperator.Before) == limit.IsPositive, limit.IsPositive ? 1 : 0);
            (first, last) = isUpper ? (first, Math.Min(last, bound - margin)) : (Math.Max(first, bound + margin), last);
        }

        var edges = windows.SelectMany(window => Syntax(window)!.Operands).Select(bound => TimeLiteral.TimeOfDay(bound.Text)!.Value);
        long[] timesOfDay = [.. edges.SelectMany(edge => (long[])[edge, (edge + TimeSpan.TicksPerSecond) % TimeSpan.TicksPerDay]).Prepend(Usual.TimeOfDay.Ticks).Append(0)
            .Where(ticks => Fit(windows, Usual.Date.Ticks + ticks))];
        if (first > last || timesOfDay.Length == 0)
        {
            return null;
        }

        var (firstDay, lastDay) = (first / TimeSpan.TicksPerDay, last / TimeSpan.TicksPerDay);
        var start = Math.Clamp(Usual.UtcTicks / TimeSpan.TicksPerDay, firstDay, lastDay);
        var days = Enumerable.Range(0, Cycle).SelectMany(offset => (long[])[start + offset, start - offset - 1]).Where(day => day >= firstDay && day <= lastDay);
        var instants = days.Select(day => day * TimeSpan.TicksPerDay).Where(midnight => Fit(calendar, midnight + 1)).SelectMany(midnight => timesOfDay, (midnight, ticks) => midnight + ticks);
        var nextSecond = first - (first % TimeSpan.TicksPerSecond) + TimeSpan.TicksPerSecond;
        return instants.Append(nextSecond).Append(first).Where(ticks => ticks >= first && ticks <= last && Fit(asked, ticks))
            .Select(ticks => (DateTimeOffset?)new DateTimeOffset(ticks, TimeSpan.Zero)).FirstOrDefault();
    }

    private static Comparison? Syntax(Formula literal) => ((TimeAtom)literal.Atom!).Test.Syntax as Comparison;

    private static bool Fit(List<Formula> literals, long ticks) =>
        literals.TrueForAll(literal => Holds((TimeAtom)literal.Atom!, new DateTimeOffset(ticks, TimeSpan.Zero)) == literal.IsPositive);
}
