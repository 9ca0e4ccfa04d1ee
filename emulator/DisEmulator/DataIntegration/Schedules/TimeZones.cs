using System.Globalization;
using System.Text.RegularExpressions;
using DisEmulator.Calls;
using NodaTime;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>The time zones that a schedule may name: IANA's, Java's short ids, and fixed offsets.</summary>
/// <remarks>The data is Noda Time's and not the machine's, which Windows names otherwise and a small Linux lacks.</remarks>
internal static partial class TimeZones
{
    // As Java reads them, so PST has daylight saving and EST has none.
    private static readonly Dictionary<string, string> _shortIds = new()
    {
        ["ACT"] = "Australia/Darwin",
        ["AET"] = "Australia/Sydney",
        ["AGT"] = "America/Argentina/Buenos_Aires",
        ["ART"] = "Africa/Cairo",
        ["AST"] = "America/Anchorage",
        ["BET"] = "America/Sao_Paulo",
        ["BST"] = "Asia/Dhaka",
        ["CAT"] = "Africa/Maputo",
        ["CET"] = "Europe/Brussels",
        ["CNT"] = "America/St_Johns",
        ["CST"] = "America/Chicago",
        ["CTT"] = "Asia/Shanghai",
        ["EAT"] = "Africa/Nairobi",
        ["ECT"] = "Europe/Paris",
        ["EET"] = "Europe/Athens",
        ["EST"] = "-05:00",
        ["GMT"] = "+00:00",
        ["HST"] = "-10:00",
        ["IET"] = "America/Indiana/Indianapolis",
        ["IST"] = "Asia/Kolkata",
        ["JST"] = "Asia/Tokyo",
        ["MIT"] = "Pacific/Apia",
        ["MST"] = "-07:00",
        ["NET"] = "Asia/Yerevan",
        ["NST"] = "Pacific/Auckland",
        ["PLT"] = "Asia/Karachi",
        ["PNT"] = "America/Phoenix",
        ["PRT"] = "America/Puerto_Rico",
        ["PST"] = "America/Los_Angeles",
        ["SST"] = "Pacific/Guadalcanal",
        ["UTC"] = "+00:00",
        ["VST"] = "Asia/Ho_Chi_Minh",
        ["WET"] = "Europe/Lisbon",
    };

    /// <param name="id">As the schedule has it.</param>
    /// <param name="followsDaylightSaving">False keeps the zone's standard time all year.</param>
    public static DateTimeZone Named(string id, bool followsDaylightSaving)
    {
        var zone = Find(_shortIds.GetValueOrDefault(id, id)) ?? throw Errors.InvalidParameter(
            $"timezone is '{id}', which is no known time zone. Use a name such as UTC, Asia/Kolkata or PST, or an offset such as GMT+05:30.");
        return followsDaylightSaving ? zone : DateTimeZone.ForOffset(zone.GetZoneInterval(SystemClock.Instance.GetCurrentInstant()).StandardOffset);
    }

    private static DateTimeZone? Find(string id)
    {
        if (OffsetText().Match(id) is not { Success: true, Groups: var parts })
        {
            return DateTimeZoneProviders.Tzdb.GetZoneOrNull(id);
        }

        int Number(int group) => parts[group].Success ? int.Parse(parts[group].Value, CultureInfo.InvariantCulture) : 0;
        var offset = new TimeSpan(Number(2), Number(3), 0);
        return offset > TimeSpan.FromHours(14) ? null : DateTimeZone.ForOffset(Offset.FromTimeSpan(parts[1].Value == "-" ? -offset : offset));
    }

    [GeneratedRegex(@"\A(?:GMT|UTC)?([+-])([0-9]{1,2})(?::?([0-5][0-9]))?\z")]
    private static partial Regex OffsetText();
}
