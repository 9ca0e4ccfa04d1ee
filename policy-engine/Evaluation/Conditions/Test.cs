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
            return new GroupTest(group, [.. group.Members.Select(member => Compile(member, owner))]);
        }

        return Unevaluable.Why(condition) is not null ? new UnknownTest(condition) : condition switch
        {
            SetComparison sets => new SetTest(sets, owner),
            Comparison { IsAboutTime: true } time => new TimeTest(time),
            _ => new ValueTest((Comparison)condition, owner),
        };
    }

    public abstract Truth Evaluate(in Facts facts);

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

/// <summary>A single comparison. One that needs the time is unknown for a request that gives none.</summary>
internal abstract class LeafTest(Condition syntax) : Test(syntax)
{
    public bool NeedsTime { get; } = syntax.Variables().Any(variable => VariableReader.IsAboutTime(variable.Text));

    public sealed override Truth Evaluate(in Facts facts) =>
        NeedsTime && facts.Request.Time == default ? Truth.Unknown : Holds(facts) ? Truth.True : Truth.False;

    protected abstract bool Holds(in Facts facts);
}
