using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>When a schedule's turns come.</summary>
internal sealed class Timetable(Frequency frequency, TimeZoneInfo zone)
{
    /// <summary>No turn comes after this, which keeps the arithmetic within the calendar of Cronos.</summary>
    public static readonly DateTimeOffset Horizon = new(2400, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Null for a schedule that has no frequency yet.</summary>
    /// <exception cref="ServiceException">Its zone or its frequency is not valid.</exception>
    public static Timetable? Of(JsonNode? schedule)
    {
        var zone = TimeZones.Named(schedule.Text("timezone") ?? "UTC", schedule.Flag("isDaylightAdjustmentEnabled") ?? true);
        return schedule.At("frequencyDetails") is JsonObject details ? new Timetable(Frequency.Read(details), zone) : null;
    }

    /// <summary>The first turn from <paramref name="from"/> on. An interval counts from the first turn since <paramref name="start"/>.</summary>
    public DateTimeOffset? Next(DateTimeOffset start, DateTimeOffset from)
    {
        from = from < start ? start : from;
        var turn = from >= Horizon ? null
            : frequency.Type == "HOURLY" ? NextHour(start, from)
            : frequency.Type == "CUSTOM" ? Matches(from).FirstOrDefault(match => !CrowdsTheNext(match!.Value))
            : NextDay(start, from);
        return turn < Horizon ? turn.Value.ToUniversalTime() : null;
    }

    // Hours are counted as they pass, so a change of the clocks neither adds a turn nor drops one.
    private DateTimeOffset? NextHour(DateTimeOffset start, DateTimeOffset from)
    {
        var offset = zone.GetUtcOffset(start);
        var first = new DateTimeOffset(frequency.Pattern.GetNextOccurrence(start.UtcDateTime + offset, inclusive: true)!.Value - offset);
        var step = TimeSpan.TicksPerHour * frequency.Interval;
        return first.AddTicks((Math.Max(0, (from - first).Ticks) + step - 1) / step * step);
    }

    private DateTimeOffset? NextDay(DateTimeOffset start, DateTimeOffset from)
    {
        int Period(DateTimeOffset local) => frequency.Type == "DAILY" ? DateOnly.FromDateTime(local.DateTime).DayNumber : (local.Year * 12) + local.Month;
        return Matches(start).FirstOrDefault() is { } first
            ? Matches(from).FirstOrDefault(match => (Period(match!.Value) - Period(first)) % frequency.Interval == 0)
            : null;
    }

    // A time that the clocks skip moves to the end of the gap; one that they repeat counts once, unless the pattern has a step or a range.
    private IEnumerable<DateTimeOffset?> Matches(DateTimeOffset from) =>
        frequency.Pattern.GetOccurrences(from, Horizon, zone).Select(match => (DateTimeOffset?)match);

    /// <summary>Whether a turn was moved out of a gap to within the hour before another, as for <c>15 * * * *</c>.</summary>
    private bool CrowdsTheNext(DateTimeOffset match)
    {
        var local = DateTime.SpecifyKind(match.DateTime, DateTimeKind.Utc);
        return frequency.Pattern.GetNextOccurrence(local, inclusive: true) - local is { Ticks: > 0 and < TimeSpan.TicksPerHour };
    }
}
