using NodaTime;

namespace DisEmulator.Rows.Types;

/// <summary>The time zones that Java knows by name: IANA's, and its own short ids.</summary>
/// <remarks>The data is Noda Time's and not the machine's, which Windows names otherwise and a small Linux lacks.</remarks>
internal static class ZoneNames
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
        ["EST"] = "Etc/GMT+5",
        ["GMT"] = "Etc/UTC",
        ["HST"] = "Etc/GMT+10",
        ["IET"] = "America/Indiana/Indianapolis",
        ["IST"] = "Asia/Kolkata",
        ["JST"] = "Asia/Tokyo",
        ["MIT"] = "Pacific/Apia",
        ["MST"] = "Etc/GMT+7",
        ["NET"] = "Asia/Yerevan",
        ["NST"] = "Pacific/Auckland",
        ["PLT"] = "Asia/Karachi",
        ["PNT"] = "America/Phoenix",
        ["PRT"] = "America/Puerto_Rico",
        ["PST"] = "America/Los_Angeles",
        ["SST"] = "Pacific/Guadalcanal",
        ["UTC"] = "Etc/UTC",
        ["VST"] = "Asia/Ho_Chi_Minh",
        ["WET"] = "Europe/Lisbon",
    };

    public static DateTimeZone? Find(string id) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(_shortIds.GetValueOrDefault(id, id));
}
