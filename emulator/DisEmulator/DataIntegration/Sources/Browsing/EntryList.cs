using System.IO.Enumeration;
using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>Filters, sorts and pages schemas and data entities.</summary>
internal static class EntryList
{
    /// <summary>In a pattern, * stands for any text and ? for one character.</summary>
    public static bool Matches(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);

    /// <summary>What every match of a pattern starts with.</summary>
    public static string FixedStart(string pattern) => pattern.Split('*', '?', '\\')[0];

    public static Reply OfSchemas(Call call, IEnumerable<Entry> schemas, Func<Entry, JsonObject> present)
    {
        var byName = Named(schemas, NameFilters(call), isPattern: false).OrderBy(schema => schema.Name, StringComparer.Ordinal);
        return Page(call, [.. TimeOrder(call) is { } order ? byName.OrderBy(schema => schema.Stored ?? DocumentOrder.Probe, order) : byName], present);
    }

    public static Reply OfEntities(Call call, IDataCatalog catalog, string schema, Func<Entry, JsonObject> present)
    {
        var (filters, isPattern) = (NameFilters(call), call.QueryFlag("isPattern"));
        var prefix = filters is not [[var name]] ? "" : isPattern ? FixedStart(name) : name.EndsWith('/') ? name : "";
        var entities = catalog.Entities(schema, prefix, TimeOrder(call));

        bool HasWantedType(Entry entity) => ((string[])["type", "includeTypes"]).Select(call.QueryValues)
            .All(types => types.Length == 0 || types.Intersect([entity.Type, entity.ShortType], StringComparer.OrdinalIgnoreCase).Any());
        var needsScan = filters.Length > 0 && (isPattern || prefix.Length == 0);
        return Page(call, entities is [var first, ..] && !HasWantedType(first) ? [] : needsScan ? [.. Named(entities, filters, isPattern)] : entities, present);
    }

    private static string[][] NameFilters(Call call) => [.. ((string[])["name", "nameList"]).Select(call.QueryValues).Where(names => names.Length > 0)];

    private static IEnumerable<Entry> Named(IEnumerable<Entry> entries, string[][] filters, bool isPattern) =>
        entries.Where(entry => filters.All(names => names.Any(name => isPattern ? Matches(name, entry.Name)
            : name.EndsWith('/') ? entry.Name.StartsWith(name, StringComparison.Ordinal)
            : entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))));

    private static DocumentOrder? TimeOrder(Call call) =>
        call.QueryEnum("sortBy") switch { "TIME_CREATED" => DocumentOrder.Created, "TIME_UPDATED" => DocumentOrder.Updated, _ => null };

    // A database's entries have no times, and stay in the order of their names.
    private static Reply Page(Call call, IReadOnlyList<Entry> ascending, Func<Entry, JsonObject> present) =>
        Listing.Of(call, ascending, present, TimeOrder(call) is not null && ascending is [{ Stored: not null }, ..] ? "DESC" : "ASC");
}
