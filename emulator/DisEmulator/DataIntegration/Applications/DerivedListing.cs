using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>Lists items that are worked out for the call, and so have no index.</summary>
internal static class DerivedListing
{
    /// <param name="call">Gives the name to look for, the order and the page.</param>
    /// <param name="items">Oldest first.</param>
    public static Reply Of(Call call, IEnumerable<JsonObject> items)
    {
        var name = call.QueryValue("name");
        var matches = items.Where(item => name is null || name.Equals(item.Text("name"), StringComparison.OrdinalIgnoreCase));
        return call.QueryEnum("sortBy") == "DISPLAY_NAME"
            ? Listing.Of(call, [.. matches.OrderBy(item => item.Text("name"), StringComparer.OrdinalIgnoreCase)])
            : Listing.Of(call, [.. matches], item => item, defaultOrder: "DESC");
    }
}
