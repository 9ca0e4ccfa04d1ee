namespace DisEmulator;

/// <summary>How long work requests, patches and runs take.</summary>
public enum Pace
{
    /// <summary>A create answers with the first state, and the next read sees the last.</summary>
    Instant,

    /// <summary>Each state lasts some seconds.</summary>
    Realistic,

    /// <summary>As <see cref="Realistic"/>, on a clock that stands until it is moved.</summary>
    Manual,
}
