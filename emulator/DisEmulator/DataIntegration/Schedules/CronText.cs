using System.Buffers;
using Cronos;
using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>The service's dialect of cron: five fields of numbers, weekdays 1 to 7 from Monday, and turns at least 30 minutes apart.</summary>
internal static class CronText
{
    private const int Longest = 1000;

    private static readonly SearchValues<char> _letters = SearchValues.Create("0123456789*,-/ ");
    private static readonly TimeSpan _shortestGap = TimeSpan.FromMinutes(30);

    // In 28 years every date falls on every weekday.
    private static readonly DateTime _cycleStart = new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly DateTime _cycleEnd = _cycleStart.AddYears(28);

    public static CronExpression Parse(string text)
    {
        if (text.Length > Longest || text.AsSpan().ContainsAnyExcept(_letters))
        {
            throw Invalid($"may hold only digits, spaces and * , - /, and at most {Longest} of them");
        }

        if (text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var minute, var hour, var day, var month, var weekday])
        {
            throw Invalid("must have five fields: minute, hour, day of month, month and day of week");
        }

        if (weekday.Split(',', '-').Any(part => part.Split('/')[0] is { Length: > 0 } number && number.All(digit => digit == '0')))
        {
            throw Invalid("has the weekday 0, but weekdays run from 1 for Monday to 7 for Sunday");
        }

        // Cronos counts a step from Sunday.
        var days = $"{day} {month} {weekday.Replace("*/", "1-7/", StringComparison.Ordinal)}";
        try
        {
            var expression = CronExpression.Parse($"{minute} {hour} {days}");
            CheckGaps(CronExpression.Parse($"{minute} {hour} * * *"), CronExpression.Parse($"0 0 {days}"));
            return expression;
        }
        catch (CronFormatException e)
        {
            throw Invalid($"is not valid. {e.Message.TrimEnd('.')}");
        }
    }

    private static void CheckGaps(CronExpression timesOfDay, CronExpression daysOfYear)
    {
        var days = daysOfYear.GetOccurrences(_cycleStart, _cycleEnd);
        if (!days.Any())
        {
            throw Invalid("names a day that no year has");
        }

        var times = timesOfDay.GetOccurrences(_cycleStart, _cycleStart.AddDays(1)).ToList();
        if (Gaps(times).Any(gap => gap < _shortestGap)
            || (times[0].AddDays(1) - times[^1] < _shortestGap && Gaps(days).Contains(TimeSpan.FromDays(1))))
        {
            throw Invalid("would trigger at an interval of less than 30 minutes");
        }
    }

    private static IEnumerable<TimeSpan> Gaps(IEnumerable<DateTime> times) => times.Zip(times.Skip(1), (earlier, later) => later - earlier);

    private static ServiceException Invalid(string fault) => Errors.InvalidParameter($"frequencyDetails.customExpression {fault}.");
}
