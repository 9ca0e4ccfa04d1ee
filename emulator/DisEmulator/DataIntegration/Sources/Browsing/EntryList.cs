using System.IO.Enumeration;
using DisEmulator.Api.Paging;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>Filters, sorts and pages schemas and data entities.</summary>
internal static class EntryList
{
    /// <summary>In a pattern, * stands for any text and ? for one character.</summary>
    public static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);

    public static Reply Of(Call call, IEnumerable<Entry> entries, Func<Entry, JsonObject> present)
    {
        var isEntities = call.Contract.Query.ContainsKey("isPattern");
        var isPattern = isEntities && call.QueryFlag("isPattern");
        bool HasName(Entry entry, string name) => isPattern ? Matches(name, entry.Name)
            : name.EndsWith('/') ? entry.Name.StartsWith(name, StringComparison.Ordinal)
            : entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

        foreach (var names in ((string[])["name", "nameList"]).Select(call.QueryValues).Where(names => names.Length > 0))
        {
            entries = entries.Where(entry => names.Any(name => HasName(entry, name)));
        }

        foreach (var types in ((string[])["type", "includeTypes"]).Select(call.QueryValues).Where(types => isEntities && types.Length > 0))
        {
            entries = entries.Where(entry => types.Intersect([entry.Type, entry.ShortType], StringComparer.OrdinalIgnoreCase).Any());
        }

        var byName = entries.OrderBy(entry => entry.Name, StringComparer.Ordinal);
        IEnumerable<Entry> ByTime(Func<Entry, DateTimeOffset?> time) =>
            call.QueryValue("sortOrder") is null ? byName.OrderByDescending(time) : byName.OrderBy(time);
        List<Entry> sorted = [.. call.QueryEnum("sortBy") switch
        {
            "TIME_CREATED" => ByTime(entry => entry.Stored?.Created),
            "TIME_UPDATED" => ByTime(entry => entry.Stored?.Updated),
            _ => byName,
        }];
        return Listing.Of(call, sorted, present);
    }
}
