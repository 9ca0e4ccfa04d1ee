using DisEmulator.Wire;
using NodaTime;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>When a schedule's turns come.</summary>
internal sealed class Timetable(Frequency frequency, DateTimeZone zone)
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
        var offset = zone.GetUtcOffset(Instant.FromDateTimeOffset(start)).ToTimeSpan();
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
    private IEnumerable<DateTimeOffset?> Matches(DateTimeOffset from)
    {
        var (first, last) = (Instant.FromDateTimeOffset(from), Instant.FromDateTimeOffset(Horizon));
        foreach (var span in zone.GetZoneIntervals(first, last))
        {
            var offset = span.WallOffset.ToTimeSpan();
            DateTime Local(Instant instant) => instant.ToDateTimeUtc() + offset;
            var (start, end) = (Local(span.HasStart ? Instant.Max(span.Start, first) : first), Local(span.HasEnd ? Instant.Min(span.End, last) : last));

            // Where the clocks stood just before they changed: earlier after a gap, and later after they went back.
            var before = span.HasStart ? span.Start.ToDateTimeUtc() + zone.GetUtcOffset(span.Start - Duration.Epsilon).ToTimeSpan() : start;
            if (span.HasStart && span.Start >= first && frequency.Pattern.GetNextOccurrence(before, inclusive: true) < start)
            {
                yield return new DateTimeOffset(start.Ticks, offset);
                start = start.AddSeconds(1);
            }

            start = before > start && !frequency.HasSpans ? before : start;
            foreach (var local in start < end ? frequency.Pattern.GetOccurrences(start, end) : [])
            {
                yield return new DateTimeOffset(local.Ticks, offset);
            }
        }
    }

    /// <summary>Whether a turn was moved out of a gap to within the hour before another, as for <c>15 * * * *</c>.</summary>
    private bool CrowdsTheNext(DateTimeOffset match)
    {
        var local = DateTime.SpecifyKind(match.DateTime, DateTimeKind.Utc);
        return frequency.Pattern.GetNextOccurrence(local, inclusive: true) - local is { Ticks: > 0 and < TimeSpan.TicksPerHour };
    }
}
