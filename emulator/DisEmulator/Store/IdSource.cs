using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace DisEmulator.Store;

/// <summary>Makes keys and OCIDs: random ones, or for a scenario the same ones on every start. None is a secret.</summary>
internal sealed class IdSource(Random random)
{
    public static IdSource Random { get; } = new(System.Random.Shared);

    public static IdSource SeededBy(string text) =>
        new(new Random(BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)))));

    /// <summary>A lower-case version 4 UUID.</summary>
    public string Key()
    {
        Span<byte> bytes = stackalloc byte[16];
        random.NextBytes(bytes);
        bytes[6] = (byte)((bytes[6] & 0x0F) | 0x40);
        bytes[8] = (byte)((bytes[8] & 0x3F) | 0x80);
        return new Guid(bytes, bigEndian: true).ToString();
    }

    /// <param name="type">Such as "disworkspace".</param>
    /// <param name="regionKey">Such as "iad"; empty for Identity's resources, which belong to no region.</param>
    public string Ocid(string type, string regionKey = "") =>
        $"ocid1.{type}.oc1.{regionKey}.aaaaaaaa{random.GetString("abcdefghijklmnopqrstuvwxyz234567", 52)}";

    public int Number(int below) => random.Next(below);
}
