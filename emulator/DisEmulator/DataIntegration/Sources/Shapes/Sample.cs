using System.Text;
using DisEmulator.Calls;
using DisEmulator.SeedData;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.GZip;
using ICSharpCode.SharpZipLib.Zip.Compression.Streams;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The start of a file as text, with <c>\n</c> for every line end.</summary>
/// <param name="Text">Without a byte-order mark.</param>
/// <param name="IsCut">The file goes on, so the last record may be incomplete.</param>
internal sealed record Sample(string Text, bool IsCut)
{
    /// <summary>Counted after decompression.</summary>
    public const int MaxBytes = 1024 * 1024;

    // Enough for a whole sample of data that does not compress, in bzip2's blocks of 900 kB.
    private const int MaxPackedBytes = 2 * MaxBytes;

    /// <summary>Reads content that can seek.</summary>
    /// <exception cref="InvalidDataException">The file is not what the format says.</exception>
    public static Sample Read(Stream content, string? codec, string? encoding)
    {
        var (bytes, isCut) = Head(content);
        if (Unpacker(bytes, codec) is { } unpack)
        {
            content.Position = 0;
            (bytes, isCut) = Head(content, MaxPackedBytes);
            try
            {
                (bytes, var isLonger) = unpack(new MemoryStream(bytes));
                isCut |= isLonger;
            }
            catch (Exception e) when (e is InvalidDataException or IOException or SharpZipBaseException or IndexOutOfRangeException or ArgumentException)
            {
                throw new InvalidDataException("it is damaged or cut short, or is not compressed as compressionConfig.codec says", e);
            }
        }

        return new Sample(Decode(bytes, encoding, isCut), isCut);
    }

    public static (byte[] Bytes, bool IsCut) Head(Stream stream, int most = MaxBytes)
    {
        var buffer = new byte[most + 1];
        var length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        return (buffer[..Math.Min(length, most)], length > most);
    }

    // The runtime's own decompressors take a file that is cut short for a whole one.
    private static Func<Stream, (byte[], bool)>? Unpacker(byte[] bytes, string? codec) => (codec, CodecOf(bytes)) switch
    {
        ("GZIP", _) or (null or "AUTO", "GZIP") => packed => HeadOf(new GZipInputStream(packed)),
        ("BZIP2", _) or (null or "AUTO", "BZIP2") => HeadOfBzip2,
        ("DEFLATE", _) => packed => HeadOf(new InflaterInputStream(packed)),
        (_, "ZIP") => throw new InvalidDataException("it is a zip archive or a workbook; save it as CSV or JSON"),
        ("NONE", { } found) => throw new InvalidDataException($"it is compressed with {found.ToLowerInvariant()}, but compressionConfig.codec is NONE"),
        (null or "AUTO" or "NONE", _) => null,
        _ => throw Errors.NotImplemented($"The emulator does not decompress {codec}; it reads GZIP, BZIP2 and DEFLATE."),
    };

    private static string? CodecOf(ReadOnlySpan<byte> bytes) =>
        bytes is [0x1F, 0x8B, ..] ? "GZIP"
        : bytes.StartsWith("BZh"u8) && bytes.Length > 4 && bytes[4..].StartsWith("1AY&SY"u8) ? "BZIP2"
        : bytes.StartsWith("PK\u0003\u0004"u8) ? "ZIP"
        : null;

    private static (byte[] Bytes, bool IsCut) HeadOf(Stream decompressor)
    {
        using (decompressor)
        {
            return Head(decompressor);
        }
    }

    // A parallel compressor writes several streams, and the library stops after the first.
    private static (byte[], bool) HeadOfBzip2(Stream packed)
    {
        var (bytes, isCut) = HeadOf(new BZip2InputStream(packed) { IsStreamOwner = false });
        return (bytes, isCut || packed.Position < packed.Length);
    }

    private static string Decode(byte[] bytes, string? name, bool isCut)
    {
        var encoding = Named(name);
        var isMarked = bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        if (encoding is not null && !isMarked)
        {
            return TextFile.Normalize(encoding.GetString(bytes));
        }

        // The cut may have split the last character, which has at most four bytes.
        for (var dropped = 0; ; dropped++)
        {
            try
            {
                return TextFile.Decode(bytes.AsSpan(..^dropped), "");
            }
            catch (ScenarioException e)
            {
                if (!isCut || dropped == Math.Min(3, bytes.Length))
                {
                    throw new InvalidDataException($"line {e.Mistakes[0].Line}: {e.Mistakes[0].Message}, or name its encoding in formatAttribute.encoding", e);
                }
            }
        }
    }

    /// <summary>Null for a name that leaves the choice among Unicode's forms to the file itself.</summary>
    private static Encoding? Named(string? name)
    {
        if (name?.Trim().ToUpperInvariant() is null or "" or "UTF-8" or "UTF8" or "UTF-16" or "UTF16" or "UTF-32" or "US-ASCII" or "ASCII")
        {
            return null;
        }

        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name.Trim()) ?? Encoding.GetEncoding(name.Trim());
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw Errors.InvalidParameter($"dataFormat.formatAttribute.encoding is '{name}', which is no known encoding. Try UTF-8 or windows-1252.");
        }
    }
}
