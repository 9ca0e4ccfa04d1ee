using System.Buffers.Text;
using System.Globalization;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Object Storage's lists, which have one fixed order. A token is the place of a page's first item in it.</summary>
internal static class StoragePages
{
    private const string Mark = "from:";

    public static int LimitOf(Call call) =>
        call.QueryValue("limit") is { } limit ? int.Parse(limit, CultureInfo.InvariantCulture) : RequestValidator.LargestPage;

    /// <param name="call">Gives the page.</param>
    /// <param name="documents">In any order.</param>
    /// <param name="place">Unique for each document; the list is in its ordinal order.</param>
    /// <param name="present">The JSON of an item.</param>
    public static Reply Of(Call call, IEnumerable<Document> documents, Func<Document, string> place, Func<Document, JsonObject> present)
    {
        var (limit, from) = (LimitOf(call), PlaceOf(call) ?? "");
        var ahead = documents.Where(document => string.CompareOrdinal(place(document), from) >= 0)
            .OrderBy(place, StringComparer.Ordinal).Take(limit + 1).ToList();
        return Reply.Of(ahead.Take(limit).Select(present).ToJsonArray()).WithNextPage(ahead.Count > limit ? place(ahead[limit]) : null);
    }

    /// <summary>Where the call's page starts; null for the first.</summary>
    public static string? PlaceOf(Call call) => call.QueryValue("page") is { } token ? PlaceIn(token) : null;

    public static Reply WithNextPage(this Reply reply, string? place) =>
        reply.With("opc-next-page", place is null ? null : Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Mark + place)));

    /// <summary>A place in the order of creation.</summary>
    public static string OldestFirst(Document document) => document.Sequence.ToString("D19", CultureInfo.InvariantCulture);

    /// <summary>The names in <c>fields</c>, which may be repeated or joined by commas.</summary>
    public static HashSet<string> Fields(Call call) => new(
        call.QueryValues("fields").SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)),
        StringComparer.OrdinalIgnoreCase);

    private static string PlaceIn(string token) =>
        Base64Url.IsValid(token) && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)) is var text && text.StartsWith(Mark, StringComparison.Ordinal)
            ? text[Mark.Length..]
            : throw Listing.BadPage();
}
