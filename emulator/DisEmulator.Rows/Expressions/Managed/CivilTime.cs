using System.Globalization;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>A time in UTC, in any year. The calendar repeats every 400 years, so it is held as a time of the years 2000 to 2399.</summary>
internal readonly record struct CivilTime
{
    public const long MicrosPerSecond = 1_000_000;
    public const long MicrosPerDay = 86_400 * MicrosPerSecond;

    private const long MicrosPerCycle = 146_097 * MicrosPerDay;
    private const int LastYear = 290_000;
    private static readonly DateTime _origin = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly long _originMicros = (_origin - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    /// <param name="micros">Since the start of 1970.</param>
    public CivilTime(long micros)
    {
        var rest = (((micros - _originMicros) % MicrosPerCycle) + MicrosPerCycle) % MicrosPerCycle;
        (Micros, InCycle) = (micros, _origin.AddTicks(rest * TimeSpan.TicksPerMicrosecond));
        Year = InCycle.Year + (400 * (int)((micros - _originMicros - rest) / MicrosPerCycle));
    }

    public long Micros { get; }

    public int Year { get; }

    /// <summary>Has the same month, day, weekday and time of day.</summary>
    public DateTime InCycle { get; }

    public static CivilTime Of(DateTimeOffset time) => new((time - DateTimeOffset.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);

    /// <summary>The start of a day; null if there is no such day.</summary>
    public static CivilTime? Of(int year, int month, int day)
    {
        var inCycle = 2000 + (((year % 400) + 400) % 400);
        return year is < -LastYear or > LastYear || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(inCycle, month) ? null : new CivilTime(
            _originMicros + ((year - inCycle) / 400 * MicrosPerCycle) + ((new DateTime(inCycle, month, day) - _origin).Days * MicrosPerDay));
    }

    public CivilTime Plus(long seconds, long micros = 0) => new(Micros + (seconds * MicrosPerSecond) + micros);

    /// <summary>As DuckDB reads it.</summary>
    public string DateText() => string.Create(CultureInfo.InvariantCulture, $"{Year:0000}-{InCycle.Month:00}-{InCycle.Day:00}");

    /// <summary>As DuckDB reads it.</summary>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{DateText()} {InCycle.TimeOfDay:c}");
}
