using System.Globalization;
using DisEmulator.Contract;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls.Paging;

/// <summary>Answers a list call: filters, sorts, cuts a page, and writes its items as the operation's summaries.</summary>
internal static class Listing
{
    private static readonly HashSet<string> _shortLists =
        ["ListApplications", "ListDisApplications", "ListPatches", "ListPublishedObjects", "ListDependentObjects", "ListTemplates"];

    /// <summary>A page of stored documents. One that exists from the first page to the last is listed exactly once.</summary>
    /// <param name="call">Gives the shared filters, the order and the page.</param>
    /// <param name="set">The documents.</param>
    /// <param name="parent">Only this parent's children.</param>
    /// <param name="condition">The list's own filters; pass null when there is none, which spares a scan.</param>
    /// <param name="present">The JSON of an item, where that is not simply what is stored.</param>
    public static Reply Of(
        Call call, DocumentSet set, string? parent = null, Func<Document, bool>? condition = null,
        Func<Document, ReadOnlyMemory<byte>>? present = null)
    {
        var (order, isDescending) = OrderOf(call);
        var query = new ListQuery(call, parent, condition);
        var limit = LimitOf(call);
        var offset = OffsetOf(call, limit);
        var cursor = offset is null ? PageCursor.Parse(call.RequiredQuery("page"), order) : null;
        var pinned = cursor is { Pin: > 0 } ? call.PinnedOrders?.Find(cursor.Pin) : null;
        var ascending = pinned ?? query.Select(set, order);
        var step = isDescending ? -1 : 1;
        var start = cursor?.StartIn(ascending, order, isDescending) ?? (isDescending ? ascending.Count - 1 - offset!.Value : offset!.Value);

        var ahead = Walk(start, step).Take(limit + 1).ToList();
        var behind = Walk(start - step, -step).Take(limit).LastOrDefault().Listed;
        var pin = pinned is not null ? cursor!.Pin
            : order != DocumentOrder.Created && ahead.Count > limit ? call.PinnedOrders?.Add(ascending) ?? 0
            : 0;
        return Page(
            call,
            ahead.Take(limit).Select(item => present?.Invoke(item.Current) ?? item.Current.Json),
            ascending.Count,
            ahead.Count > limit ? new PageCursor(pin, ahead[limit].Listed).ToToken(order) : null,
            behind is null ? null : new PageCursor(pin, behind).ToToken(order));

        IEnumerable<(Document Listed, Document Current)> Walk(int from, int direction)
        {
            for (var i = from; i >= 0 && i < ascending.Count; i += direction)
            {
                // A pinned item counts only while this very list still holds it, so a token opens nothing elsewhere.
                var listed = ascending[i];
                var current = pinned is null ? listed : set.Find(listed.Key);
                if (current is not null && (pinned is null || (current.Sequence == listed.Sequence && query.Matches(current))))
                {
                    yield return (listed, current);
                }
            }
        }
    }

    /// <summary>A page of items that are not documents, already filtered, and that only ever grow at the end, as a log does.</summary>
    /// <param name="call">Gives the page. <c>sortOrder=DESC</c> reverses the items.</param>
    /// <param name="items">In ascending order.</param>
    public static Reply Of(Call call, IReadOnlyList<JsonObject> items) => Of(call, items, item => item);

    /// <summary>The same, making JSON only for the items on the page.</summary>
    public static Reply Of<T>(Call call, IReadOnlyList<T> items, Func<T, JsonObject> present, string defaultOrder = "ASC")
    {
        var limit = LimitOf(call);
        var step = string.Equals(call.QueryValue("sortOrder") ?? defaultOrder, "DESC", StringComparison.OrdinalIgnoreCase) ? -1 : 1;
        var start = OffsetOf(call, limit) is { } offset ? (step < 0 ? items.Count - 1 - offset : offset)
            : call.RequiredQuery("page") is ['i', .. var digits] && Number(digits) is { } index ? index
            : throw BadPage();
        bool Holds(int i) => i >= 0 && i < items.Count;
        var next = start + (step * limit);
        return Page(
            call,
            Enumerable.Range(0, limit).Select(i => start + (step * i)).TakeWhile(Holds).Select(i => (ReadOnlyMemory<byte>)present(items[i]).ToUtf8()),
            items.Count,
            Holds(start) && Holds(next) ? $"i{next}" : null,
            Holds(start - step) ? $"i{Math.Clamp(start - (step * limit), 0, items.Count - 1)}" : null);
    }

    public static ServiceException BadPage() =>
        Errors.InvalidParameter("page is not a token that this list gave. Pass opc-next-page unchanged, with the same sortBy.");

    private static Reply Page(Call call, IEnumerable<ReadOnlyMemory<byte>> items, int total, string? next, string? previous)
    {
        var contract = call.Contract;
        var json = JsonText.Write(writer =>
        {
            if (!contract.ResponseIsArray)
            {
                writer.WriteStartObject();
                writer.WritePropertyName("items"u8);
            }

            writer.WriteStartArray();
            foreach (var item in items)
            {
                Summaries.Write(writer, item.Span, contract.Item!);
            }

            writer.WriteEndArray();
            if (!contract.ResponseIsArray)
            {
                writer.WriteEndObject();
            }
        });
        return new Reply { Json = json }
            .With("opc-next-page", next)
            .With("opc-prev-page", contract.ReturnsHeader("opc-prev-page") ? previous : null)
            .With("opc-total-items", contract.ReturnsHeader("opc-total-items") ? total.ToString(CultureInfo.InvariantCulture) : null);
    }

    private static (DocumentOrder Order, bool IsDescending) OrderOf(Call call)
    {
        var order = call.QueryValue("sortBy")?.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant() switch
        {
            "DISPLAYNAME" or "NAME" => DocumentOrder.Name,
            "TIMEUPDATED" => DocumentOrder.Updated,
            _ => DocumentOrder.Created,
        };
        var direction = call.QueryValue("sortOrder");
        return (order, direction is null ? order != DocumentOrder.Name : direction.Equals("DESC", StringComparison.OrdinalIgnoreCase));
    }

    private static int LimitOf(Call call) =>
        Math.Clamp(Number(call.QueryValue("limit")) ?? (_shortLists.Contains(call.Operation.Name) ? 20 : 100), 1, 1000);

    // The contract gives some lists a default page of 1, so a number is taken as a page number.
    private static int? OffsetOf(Call call, int limit) =>
        call.QueryValue("page") is not { } page ? 0 : Number(page) is { } number ? Math.Clamp(number - 1, 0, 1_000_000) * limit : null;

    private static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number < 1_000_000_000 ? number : null;
}
