using System.Buffers.Binary;
using System.IO.Hashing;
using Avro.File;
using DisEmulator.Rows.Engine;
using Snappier;

namespace DisEmulator.Rows.Files.Avro;

/// <summary>The codecs of Avro's blocks. Its library has only deflate built in, and would look for the others by reflection.</summary>
internal static class AvroCodecs
{
    private static readonly Lazy<bool> _isRegistered = new(() =>
    {
        Codec.RegisterResolver(name => name is "snappy" or "bzip2" or "zstandard" or "xz" ? new Other(name) : null);
        return true;
    });

    public static void Register() => _ = _isRegistered.Value;

    /// <summary>Two codecs are known only so that a file's schema can be read.</summary>
    public static void RequireReadable(string? codec, InputFile file)
    {
        if (codec is "zstandard" or "xz")
        {
            throw RowsException.Unsupported($"The emulator does not unpack {file.Name}, which is compressed with {codec}.");
        }
    }

    /// <summary>Snappy unless another is named, as in Spark.</summary>
    public static Codec For(string? codec) => codec switch
    {
        null or "SNAPPY" => new Other("snappy"),
        "BZIP2" => new Other("bzip2"),
        "DEFLATE" => Codec.CreateCodec(Codec.Type.Deflate),
        Codecs.None or "UNCOMPRESSED" => Codec.CreateCodec(Codec.Type.Null),
        _ => throw Codecs.Unknown(codec),
    };

    private sealed class Other(string name) : Codec
    {
        public override string GetName() => name;

        public override byte[] Compress(byte[] uncompressedData)
        {
            using var packed = new MemoryStream();
            if (name == "bzip2")
            {
                Codecs.Pack(new MemoryStream(uncompressedData), packed, "BZIP2");
                return packed.ToArray();
            }

            var checksum = new byte[4];
            BinaryPrimitives.WriteUInt32BigEndian(checksum, Crc32.HashToUInt32(uncompressedData));
            return [.. Snappy.CompressToArray(uncompressedData), .. checksum];
        }

        public override void Compress(MemoryStream inputStream, MemoryStream outputStream)
        {
            outputStream.SetLength(0);
            outputStream.Write(Compress(inputStream.ToArray()));
        }

        public override byte[] Decompress(byte[] compressedData, int length)
        {
            if (name == "snappy")
            {
                var block = Snappy.DecompressToArray(compressedData.AsSpan(0, length - 4));
                return Crc32.HashToUInt32(block) == BinaryPrimitives.ReadUInt32BigEndian(compressedData.AsSpan(length - 4))
                    ? block
                    : throw new InvalidDataException("a block does not match its checksum");
            }

            using var unpacked = Codecs.Unpack(InputFile.Of("", compressedData[..length]), "BZIP2");
            using var copy = new MemoryStream();
            unpacked.CopyTo(copy);
            return copy.ToArray();
        }

        public override bool Equals(object? other) => other is Other codec && codec.GetName() == name;

        public override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);
    }
}
