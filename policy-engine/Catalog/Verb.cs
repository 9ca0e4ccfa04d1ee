namespace DisEmulator.Policy;

/// <summary>A level of access. Each includes those before it.</summary>
public enum Verb
{
    /// <summary>List.</summary>
    Inspect,

    /// <summary>List and get.</summary>
    Read,

    /// <summary>Also work with what exists.</summary>
    Use,

    /// <summary>Everything.</summary>
    Manage,
}
