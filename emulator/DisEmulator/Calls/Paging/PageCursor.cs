using System.Buffers.Text;
using System.Globalization;
using System.Text;
using DisEmulator.Store;

namespace DisEmulator.Calls.Paging;

/// <summary>A page token: the place of a page's first item in the order, which stays valid whatever is added or removed.</summary>
/// <param name="Pin">The pinned order that the listing walks, or 0.</param>
/// <param name="Place">A probe with the item's sort value and sequence.</param>
internal sealed record PageCursor(long Pin, Document Place)
{
    public static PageCursor Parse(string token, DocumentOrder order)
    {
        if (Base64Url.IsValid(token)
            && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)).Split('.', 5) is [var index, var pin, var sequence, var ticks, var name]
            && Number(index) == order.Index && Number(pin) is { } pinned && Number(sequence) is { } number
            && Number(ticks) is { } time && time <= DateTimeOffset.MaxValue.Ticks)
        {
            var at = new DateTimeOffset(time, TimeSpan.Zero);
            return new PageCursor(pinned, DocumentOrder.Probe with { Sequence = number, Created = at, Updated = at, Name = name });
        }

        throw Listing.BadPage();
    }

    public string ToToken(DocumentOrder order)
    {
        var time = order == DocumentOrder.Updated ? Place.Updated : Place.Created;
        var name = order == DocumentOrder.Name ? Place.Name : "";
        return Base64Url.EncodeToString(Encoding.UTF8.GetBytes($"{order.Index}.{Pin}.{Place.Sequence}.{time.UtcTicks}.{name}"));
    }

    /// <summary>The index to start from in an ascending list, walking up or down.</summary>
    public int StartIn(IReadOnlyList<Document> ascending, DocumentOrder order, bool isDescending)
    {
        var (low, high) = (0, ascending.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var comparison = order.Compare(ascending[middle], Place);
            (low, high) = comparison < 0 || (comparison == 0 && isDescending) ? (middle + 1, high) : (low, middle);
        }

        return isDescending ? low - 1 : low;
    }

    private static long? Number(string text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var n) ? n : null;
}
