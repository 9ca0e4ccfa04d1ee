using System.Net;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A request that lacks only its caller.</summary>
internal sealed record Question(
    Operation Operation, string CompartmentId, IReadOnlyList<Variable> Target, string? Permission, DateTimeOffset? At, IPAddress? From)
{
    /// <param name="principal">The caller.</param>
    /// <param name="now">The time, unless the question gives one.</param>
    public AccessRequest AskedBy(Principal principal, DateTimeOffset now) => new()
    {
        Principal = principal,
        Operation = Operation,
        CompartmentId = CompartmentId,
        Target = Target,
        Permission = Permission,
        Time = At ?? now,
        SourceAddress = From,
    };
}
