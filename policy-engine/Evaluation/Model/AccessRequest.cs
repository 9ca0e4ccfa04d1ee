using System.Net;

namespace DisEmulator.Policy;

/// <summary>A variable of a request, such as <c>target.workspace.id</c>. A name that is given several times has several values.</summary>
public readonly record struct Variable(string Name, string Value);

/// <summary>The question that a <see cref="PolicyEngine"/> answers.</summary>
public readonly struct AccessRequest
{
    private readonly IReadOnlyList<Variable>? _target;

    /// <summary>Who asks.</summary>
    public required Principal Principal { get; init; }

    /// <summary>What they ask for.</summary>
    public required Operation Operation { get; init; }

    /// <summary>The compartment that holds the target, or the tenancy.</summary>
    public required string CompartmentId { get; init; }

    /// <summary>The <c>target.*</c> variables. Those that the operation does not carry are ignored.</summary>
    public IReadOnlyList<Variable> Target { get => _target ?? []; init => _target = value; }

    /// <summary>
    /// The one permission to decide, in place of the operation's own. Without it, an operation whose rule is
    /// <see cref="PermissionRule.ByState"/> needs all of its permissions.
    /// </summary>
    public string? Permission { get; init; }

    /// <summary>When they ask. If it is not set, a condition on time cannot be evaluated.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>Where they ask from, for <c>request.networkSource.name</c>.</summary>
    public IPAddress? SourceAddress { get; init; }
}
