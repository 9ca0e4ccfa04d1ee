using System.Globalization;
using System.Text.RegularExpressions;
using DisEmulator.Calls;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>The time zones that a schedule may name: IANA's, Java's short ids, and fixed offsets.</summary>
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
    public static TimeZoneInfo Named(string id, bool followsDaylightSaving)
    {
        var zone = Find(_shortIds.GetValueOrDefault(id, id)) ?? throw Errors.InvalidParameter(
            $"timezone is '{id}', which this machine's time zone data lacks. Use a name such as UTC, Asia/Kolkata or PST, or an offset such as GMT+05:30.");
        return followsDaylightSaving ? zone : Fixed(zone.BaseUtcOffset);
    }

    private static TimeZoneInfo? Find(string id)
    {
        if (Offset().Match(id) is { Success: true, Groups: var parts })
        {
            int Number(int group) => parts[group].Success ? int.Parse(parts[group].Value, CultureInfo.InvariantCulture) : 0;
            var offset = new TimeSpan(Number(2), Number(3), 0);
            return offset > TimeSpan.FromHours(14) ? null : Fixed(parts[1].Value == "-" ? -offset : offset);
        }

        // The name becomes a path in the zone database. The runtime's cache ignores case, but its first lookup does not.
        return IanaName().IsMatch(id) && TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) && zone.Id == id ? zone : null;
    }

    private static TimeZoneInfo Fixed(TimeSpan offset) => TimeZoneInfo.CreateCustomTimeZone("fixed", offset, null, null);

    [GeneratedRegex(@"\A(?:GMT|UTC)?([+-])([0-9]{1,2})(?::?([0-5][0-9]))?\z")]
    private static partial Regex Offset();

    [GeneratedRegex(@"\A[A-Z][A-Za-z0-9_+-]{0,30}(/[A-Za-z0-9_+-]{1,30}){0,2}\z")]
    private static partial Regex IanaName();
}
