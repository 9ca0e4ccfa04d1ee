using System.Globalization;
using System.Text.RegularExpressions;
using DisEmulator.Calls;
using DisEmulator.Rows.Types;
using NodaTime;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>The time zones that a schedule may name: IANA's, Java's short ids, and fixed offsets.</summary>
internal static partial class TimeZones
{
    /// <param name="id">As the schedule has it.</param>
    /// <param name="followsDaylightSaving">False keeps the zone's standard time all year.</param>
    public static DateTimeZone Named(string id, bool followsDaylightSaving)
    {
        var zone = Find(id) ?? throw Errors.InvalidParameter(
            $"timezone is '{id}', which is no known time zone. Use a name such as UTC, Asia/Kolkata or PST, or an offset such as GMT+05:30.");
        return followsDaylightSaving ? zone : DateTimeZone.ForOffset(zone.GetZoneInterval(SystemClock.Instance.GetCurrentInstant()).StandardOffset);
    }

    private static DateTimeZone? Find(string id)
    {
        if (OffsetText().Match(id) is not { Success: true, Groups: var parts })
        {
            return ZoneNames.Find(id);
        }

        int Number(int group) => parts[group].Success ? int.Parse(parts[group].Value, CultureInfo.InvariantCulture) : 0;
        var offset = new TimeSpan(Number(2), Number(3), 0);
        return offset > TimeSpan.FromHours(14) ? null : DateTimeZone.ForOffset(Offset.FromTimeSpan(parts[1].Value == "-" ? -offset : offset));
    }

    [GeneratedRegex(@"\A(?:GMT|UTC)?([+-])([0-9]{1,2})(?::?([0-5][0-9]))?\z")]
    private static partial Regex OffsetText();
}
