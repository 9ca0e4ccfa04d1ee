using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace DisEmulator.Store;

/// <summary>Compares keys, and kinds with their scopes, ordinally. Each call looks up several OCIDs, for which .NET's own hash is slow.</summary>
internal sealed class AddressComparer : IEqualityComparer<string>, IEqualityComparer<(string Kind, string Scope)>
{
    // Clients choose keys, so they must not be able to choose their hashes.
    private readonly long _seed = Random.Shared.NextInt64();

    public static AddressComparer Instance { get; } = new();

    public bool Equals(string? x, string? y) => x == y;

    public bool Equals((string Kind, string Scope) x, (string Kind, string Scope) y) => x == y;

    public int GetHashCode(string obj) => (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(obj.AsSpan()), _seed);

    public int GetHashCode((string Kind, string Scope) obj) => (GetHashCode(obj.Kind) * 31) + GetHashCode(obj.Scope);
}
