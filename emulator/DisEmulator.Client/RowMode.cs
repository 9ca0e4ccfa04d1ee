namespace DisEmulator;

/// <summary>Whether the runs of integration and data loader tasks move rows.</summary>
public enum RowMode
{
    /// <summary>They do. A run whose rows the emulator cannot move checks its access, succeeds, and says what was lacking.</summary>
    Auto,

    /// <summary>They do, and a run whose rows the emulator cannot move fails.</summary>
    Strict,

    /// <summary>They only check their access.</summary>
    Off,
}
