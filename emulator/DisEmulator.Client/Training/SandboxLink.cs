namespace DisEmulator;

/// <summary>The way into a sandbox. The emulator keeps only a hash of the token, so it cannot show it again.</summary>
internal sealed class SandboxLink
{
    /// <summary>The sandbox's name.</summary>
    public required string Name { get; init; }

    /// <summary>Opens the control API for this sandbox alone.</summary>
    public required string Token { get; init; }

    /// <summary>Opens the console with that token.</summary>
    public required Uri Url { get; init; }

    /// <summary>The name of the learner's tenancy.</summary>
    public required string Tenancy { get; init; }

    /// <summary>The name of the partner tenancy.</summary>
    public required string Partner { get; init; }
}
