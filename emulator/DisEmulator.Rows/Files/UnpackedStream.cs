using ICSharpCode.SharpZipLib;

namespace DisEmulator.Rows.Files;

/// <summary>The unpacked parts of a compressed file, one after the other. Whatever a decompressor throws becomes one clear cause.</summary>
internal sealed class UnpackedStream(Stream content, IEnumerable<Stream> parts) : Stream
{
    private readonly IEnumerator<Stream> _parts = parts.GetEnumerator();
    private Stream _part = Null;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            int read;
            while ((read = _part.Read(buffer, offset, count)) == 0 && count > 0 && _parts.MoveNext())
            {
                _part.Dispose();
                _part = _parts.Current;
            }

            return read;
        }
        catch (Exception e) when (e is InvalidDataException or IOException or SharpZipBaseException or IndexOutOfRangeException or ArgumentException
            or InvalidOperationException or NotImplementedException)
        {
            throw new InvalidDataException("it is damaged or cut short, or is not compressed as compressionConfig.codec says", e);
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _part.Dispose();
        _parts.Dispose();
        content.Dispose();
        base.Dispose(disposing);
    }
}
