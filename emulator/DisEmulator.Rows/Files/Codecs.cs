using System.Buffers.Binary;
using System.IO.Compression;
using DisEmulator.Rows.Engine;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.GZip;
using ICSharpCode.SharpZipLib.Zip.Compression.Streams;
using K4os.Compression.LZ4;
using K4os.Compression.LZ4.Streams;
using Snappier;

namespace DisEmulator.Rows.Files;

/// <summary>The compression of text files. Snappy and LZ4 come in Hadoop's blocks, as Spark has them; their own frames are read too.</summary>
internal static class Codecs
{
    public const string None = "NONE";

    private const int BlockSize = 64 * 1024;
    private const int LargestBlock = 64 * 1024 * 1024;

    private static readonly (string Codec, string Extension)[] _extensions =
        [("GZIP", ".gz"), ("BZIP2", ".bz2"), ("DEFLATE", ".deflate"), ("SNAPPY", ".snappy"), ("LZ4", ".lz4")];

    public static string? ByName(string name) => _extensions.FirstOrDefault(known => name.EndsWith(known.Extension, StringComparison.OrdinalIgnoreCase)).Codec;

    public static string ExtensionOf(string? codec) => _extensions.FirstOrDefault(known => known.Codec == codec).Extension ?? "";

    /// <summary>The file's content, unpacked. A file that is not compressed is given as its own stream.</summary>
    /// <exception cref="InvalidDataException">Now or at a read: it is damaged, or is not what the format says.</exception>
    public static Stream Unpack(InputFile file, string? codec)
    {
        var content = file.Open();
        try
        {
            var start = new byte[10];
            var found = ByContent(start.AsSpan(0, content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
            content.Position = 0;
            return (codec ?? found ?? (ByName(file.Name) is "DEFLATE" or "SNAPPY" or "LZ4" ? ByName(file.Name) : null), found) switch
            {
                (_, "ZIP") => throw new InvalidDataException("it is a zip archive or a workbook; save it as CSV or JSON"),
                (_, FileFormat.Parquet or FileFormat.Avro) => throw new InvalidDataException($"it is a file of the type {found}; correct dataFormat.type"),
                (None, not null) => throw new InvalidDataException($"it is compressed with {found.ToLowerInvariant()}, but compressionConfig.codec is NONE"),
                (null or None, _) => content,
                ("ZSTD", _) => throw RowsException.Unsupported($"The emulator does not unpack {file.Name}, which is compressed with Zstandard."),
                (var known, _) => new UnpackedStream(content, Parts(content, known, isFramed: found == known)),
            };
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    /// <summary>Copies content that can seek, compressed.</summary>
    public static void Pack(Stream content, Stream output, string codec)
    {
        if (codec is "SNAPPY" or "LZ4")
        {
            PackBlocks(content, output, codec);
            return;
        }

        using Stream packer = codec switch
        {
            "GZIP" => new GZipStream(output, CompressionLevel.Optimal),
            "DEFLATE" => new ZLibStream(output, CompressionLevel.Optimal),
            "BZIP2" => new BZip2OutputStream(output),
            _ => throw Unknown(codec),
        };
        content.CopyTo(packer);
    }

    public static RowsException Unknown(string codec) => new($"The format has no compression {codec}.");

    private static string? ByContent(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => "GZIP",
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59] or [0x42, 0x5A, 0x68, _, 0x17, 0x72, 0x45, 0x38, 0x50, 0x90] => "BZIP2",
        [0x04, 0x22, 0x4D, 0x18, ..] => "LZ4",
        [0xFF, 0x06, 0, 0, 0x73, 0x4E, ..] => "SNAPPY",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "ZSTD",
        [0x50, 0x4B, 0x03, 0x04, ..] => "ZIP",
        [0x50, 0x41, 0x52, 0x31, 0x15, ..] => FileFormat.Parquet,
        [0x4F, 0x62, 0x6A, 0x01, ..] => FileFormat.Avro,
        _ => null,
    };

    // The runtime's own decompressors take a file that is cut short for a whole one.
    private static IEnumerable<Stream> Parts(Stream content, string codec, bool isFramed)
    {
        var packed = new BufferedStream(content, BlockSize);
        while (packed.Position < packed.Length)
        {
            switch (codec)
            {
                // A parallel compressor writes several streams, and the library stops after each.
                case "BZIP2":
                    yield return new BZip2InputStream(packed) { IsStreamOwner = false };
                    break;
                case "SNAPPY" or "LZ4" when !isFramed:
                    yield return UnpackBlock(packed, codec);
                    break;
                default:
                    yield return codec switch
                    {
                        "GZIP" => new GZipInputStream(packed),
                        "DEFLATE" => new InflaterInputStream(packed),
                        "SNAPPY" => new SnappyStream(packed, CompressionMode.Decompress),
                        "LZ4" => LZ4Stream.Decode(packed),
                        _ => throw Unknown(codec),
                    };
                    yield break;
            }
        }
    }

    // A block gives its unpacked length, and then pieces that each give their packed length.
    private static MemoryStream UnpackBlock(Stream packed, string codec)
    {
        byte[] Sized()
        {
            Span<byte> length = stackalloc byte[4];
            packed.ReadExactly(length);
            return BinaryPrimitives.ReadInt32BigEndian(length) is >= 0 and <= LargestBlock and var size ? new byte[size] : throw new InvalidDataException();
        }

        var block = Sized();
        for (var filled = 0; filled < block.Length;)
        {
            var piece = Sized();
            packed.ReadExactly(piece);
            var count = codec == "LZ4" ? LZ4Codec.Decode(piece, block.AsSpan(filled)) : Snappy.Decompress(piece, block.AsSpan(filled));
            filled += count > 0 ? count : throw new InvalidDataException();
        }

        return new MemoryStream(block);
    }

    private static void PackBlocks(Stream content, Stream output, string codec)
    {
        var (block, packed) = (new byte[BlockSize], new byte[2 * BlockSize]);
        while (content.ReadAtLeast(block, BlockSize, throwOnEndOfStream: false) is > 0 and var count)
        {
            var size = codec == "LZ4" ? LZ4Codec.Encode(block.AsSpan(0, count), packed.AsSpan(8)) : Snappy.Compress(block.AsSpan(0, count), packed.AsSpan(8));
            BinaryPrimitives.WriteInt32BigEndian(packed, count);
            BinaryPrimitives.WriteInt32BigEndian(packed.AsSpan(4), size);
            output.Write(packed, 0, 8 + size);
        }
    }
}
