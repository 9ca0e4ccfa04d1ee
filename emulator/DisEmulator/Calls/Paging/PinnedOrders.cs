using DisEmulator.Store;

namespace DisEmulator.Calls.Paging;

/// <summary>
/// The orders of the latest listings by name or time of update. An update moves an item in those orders, so later pages
/// follow the order that the first page saw. Once a pin is gone, its listing goes on in today's order.
/// </summary>
internal sealed class PinnedOrders
{
    public const int Capacity = 128;

    private readonly (long Pin, IReadOnlyList<Document> Order)[] _ring = new (long, IReadOnlyList<Document>)[Capacity];
    private readonly Lock _lock = new();
    private int _next;

    public long Add(IReadOnlyList<Document> order)
    {
        var pin = Random.Shared.NextInt64(1, long.MaxValue);
        lock (_lock)
        {
            _ring[_next] = (pin, order);
            _next = (_next + 1) % Capacity;
        }

        return pin;
    }

    public IReadOnlyList<Document>? Find(long pin)
    {
        lock (_lock)
        {
            return Array.Find(_ring, entry => entry.Pin == pin).Order;
        }
    }
}
