namespace DisEmulator;

/// <summary>What happens to a call that the policies refuse.</summary>
public enum Mode
{
    /// <summary>It gets the cloud's error.</summary>
    Enforce,

    /// <summary>It goes through, and is logged as refused.</summary>
    Audit,
}
