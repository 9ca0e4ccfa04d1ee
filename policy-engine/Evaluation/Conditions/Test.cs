namespace DisEmulator.Policy;

/// <summary>In this order, <c>all</c> is the least of its members and <c>any</c> the greatest.</summary>
internal enum Truth { False, Unknown, True }

/// <summary>A condition, compiled.</summary>
internal abstract class Test(Condition syntax)
{
    public Condition Syntax => syntax;

    public static Test Compile(Condition condition, TenancyIndex owner)
    {
        if (condition is ConditionGroup group)
        {
            return new GroupTest(group, [.. Merged(group).Select(member => Compile(member, owner))]);
        }

        return Unevaluable.Why(condition) is not null ? new UnknownTest(condition) : condition switch
        {
            SetComparison sets => new SetTest(sets, owner),
            Comparison { IsAboutTime: true } time => new TimeTest(time),
            _ => new ValueTest((Comparison)condition, owner),
        };
    }

    public abstract Truth Evaluate(in Facts facts);

    // The values that an "any" offers for one variable become one "in": a look-up to decide, and one line to explain.
    private static IEnumerable<Condition> Merged(ConditionGroup group) => group.IsAll ? group.Members : group.Members
        .GroupBy(member => member is Comparison { Operator: ComparisonOperator.Equal, Operands: [{ Kind: not OperandKind.Variable }] } offer
            ? offer.Variable.Text.ToUpperInvariant()
            : null)
        .SelectMany(alike => alike.Key is null || alike.Count() == 1 ? alike.AsEnumerable() : [AsList([.. alike.Cast<Comparison>()])]);

    private static Comparison AsList(List<Comparison> offers) =>
        new(offers[0].Variable, ComparisonOperator.In, [.. offers.Select(offer => offer.Operands[0])], offers[0].Span.Through(offers[^1].Span));

    private sealed class UnknownTest(Condition syntax) : Test(syntax)
    {
        public override Truth Evaluate(in Facts facts) => Truth.Unknown;
    }
}

internal sealed class GroupTest(ConditionGroup group, Test[] members) : Test(group)
{
    public bool IsAll { get; } = group.IsAll;

    public Test[] Members => members;

    public override Truth Evaluate(in Facts facts)
    {
        var (result, decisive) = IsAll ? (Truth.True, Truth.False) : (Truth.False, Truth.True);
        foreach (var member in members)
        {
            var truth = member.Evaluate(facts);
            if (truth == decisive)
            {
                return decisive;
            }

            result = truth == Truth.Unknown ? truth : result;
        }

        return result;
    }
}

/// <summary>A single comparison. It is unknown if it needs a time that the request lacks, or a domain's OCID that the tenancy lacks.</summary>
internal abstract class LeafTest(Condition syntax) : Test(syntax)
{
    private readonly bool _needsTime = syntax.Variables().Any(variable => VariableReader.IsAboutTime(variable.Text));
    private readonly bool _needsDomainId = syntax.Variables().Any(variable => variable.Is(VariableReader.DomainId));

    /// <summary>If the comparison is false unless one of some clues fits, those clues.</summary>
    public Clue[]? Clues => _needsTime || _needsDomainId ? null : field ??= FindClues();

    public sealed override Truth Evaluate(in Facts facts) =>
        (_needsTime && facts.Request.Time == default) || (_needsDomainId && facts.Caller is { Kind: PrincipalKind.User, DomainId: null }) ? Truth.Unknown
        : Holds(facts) ? Truth.True
        : Truth.False;

    protected virtual Clue[]? FindClues() => null;

    protected abstract bool Holds(in Facts facts);
}
