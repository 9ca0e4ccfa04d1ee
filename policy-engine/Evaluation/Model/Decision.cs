namespace DisEmulator.Policy;

/// <summary>The answer to an <see cref="AccessRequest"/>.</summary>
public readonly struct Decision
{
    private readonly Permission? _permission;

    internal Decision(bool allowed, Permission? permission, Rule? rule = null, Rule? endorsement = null) =>
        (Allowed, _permission, Rule, Endorsement) = (allowed, permission, rule, endorsement);

    /// <summary>Whether the call may go ahead.</summary>
    public bool Allowed { get; }

    /// <summary>The permission that is missing, or else the first that was granted. Empty for an operation that needs none.</summary>
    public string Permission => _permission?.Name ?? "";

    /// <summary>Whether a deny statement refused the call, so that no further allow would help.</summary>
    public bool IsExplicitDeny => Rule is { Statement.IsDeny: true };

    /// <summary>The allow, admit or deny that decided.</summary>
    internal Rule? Rule { get; }

    /// <summary>The endorse that goes with an admit.</summary>
    internal Rule? Endorsement { get; }
}
