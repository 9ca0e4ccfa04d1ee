namespace DisEmulator.Policy;

/// <summary><c>before</c> and <c>after</c> leave out their bound. <c>between</c> takes in both, to the second, and may cross midnight.</summary>
internal sealed class TimeTest(Comparison comparison) : LeafTest(comparison)
{
    private readonly ComparisonOperator _operator = comparison.Operator;

    private readonly long[] _bounds = [.. comparison.Operands.Select(bound =>
        (comparison.Operator == ComparisonOperator.Between ? TimeLiteral.TimeOfDay(bound.Text) : TimeLiteral.Instant(bound.Text))!.Value)];

    protected override bool Holds(in Facts facts)
    {
        var now = facts.Request.Time.UtcTicks;
        if (_bounds is not [var from, var to])
        {
            return _operator == ComparisonOperator.Before ? now < _bounds[0] : now > _bounds[0];
        }

        var time = (now % TimeSpan.TicksPerDay) - (now % TimeSpan.TicksPerSecond);
        return from <= to ? time >= from && time <= to : time >= from || time <= to;
    }
}
