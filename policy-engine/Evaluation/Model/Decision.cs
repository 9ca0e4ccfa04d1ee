namespace DisEmulator.Policy;

/// <summary>The answer to an <see cref="AccessRequest"/>.</summary>
public readonly struct Decision
{
    private readonly Permission? _permission;

    internal Decision(bool allowed, Permission? permission, Rule? rule = null) => (Allowed, _permission, Rule) = (allowed, permission, rule);

    /// <summary>Whether the call may go ahead.</summary>
    public bool Allowed { get; }

    /// <summary>The permission that is missing, or else the first that was granted. Empty for an operation that needs none.</summary>
    public string Permission => _permission?.Name ?? "";

    /// <summary>Whether a deny statement refused the call, so that no further allow would help.</summary>
    public bool IsExplicitDeny => Rule is { Statement.IsDeny: true };

    /// <summary>The allow or deny that decided. Null for access across tenancies, which takes two statements.</summary>
    internal Rule? Rule { get; }
}
