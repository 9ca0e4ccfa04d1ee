namespace DisEmulator.Policy;

/// <summary>Which of an operation's permissions a caller must hold.</summary>
public enum PermissionRule
{
    /// <summary>Each of them, from one statement or several.</summary>
    All,

    /// <summary>Any one.</summary>
    Any,

    /// <summary>The one that the target's state picks: PutObject creates or overwrites.</summary>
    ByState,

    /// <summary>It has none: being authenticated is enough.</summary>
    None,
}
