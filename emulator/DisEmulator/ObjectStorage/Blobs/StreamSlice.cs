namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>At most so many bytes of a stream, from where it stands. It disposes that stream.</summary>
internal sealed class StreamSlice(Stream whole, long length) : OneWayStream
{
    private long _left = length;

    public override bool CanRead => true;

    public override int Read(byte[] buffer, int offset, int count) => Took(whole.Read(buffer, offset, (int)Math.Min(count, _left)));

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        _left == 0 ? 0 : Took(await whole.ReadAsync(buffer[..(int)Math.Min(buffer.Length, _left)], cancellationToken));

    protected override void Dispose(bool disposing)
    {
        whole.Dispose();
        base.Dispose(disposing);
    }

    private int Took(int count)
    {
        _left -= count;
        return count;
    }
}
