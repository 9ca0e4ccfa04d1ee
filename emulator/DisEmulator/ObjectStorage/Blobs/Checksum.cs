using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;

namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>A checksum that an upload may ask for besides MD5.</summary>
internal sealed class Checksum : IDisposable
{
    public const string Crc32C = "CRC32C";

    private readonly IncrementalHash? _hash;
    private uint _crc = uint.MaxValue;

    /// <param name="algorithm">One of <see cref="Algorithms"/>, or MD5.</param>
    public Checksum(string algorithm)
    {
        Algorithm = algorithm;
        _hash = algorithm == Crc32C ? null : IncrementalHash.CreateHash(new HashAlgorithmName(algorithm));
    }

    public static IReadOnlyList<string> Algorithms { get; } = [Crc32C, "SHA256", "SHA384"];

    public string Algorithm { get; }

    public string Header => $"opc-content-{Algorithm.ToLowerInvariant()}";

    public void Append(ReadOnlySpan<byte> bytes)
    {
        if (_hash is not null)
        {
            _hash.AppendData(bytes);
            return;
        }

        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            _crc = BitOperations.Crc32C(_crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            _crc = BitOperations.Crc32C(_crc, last);
        }
    }

    public string ToBase64()
    {
        var crc = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(crc, ~_crc);
        return Convert.ToBase64String(_hash?.GetCurrentHash() ?? crc);
    }

    public void Dispose() => _hash?.Dispose();
}
