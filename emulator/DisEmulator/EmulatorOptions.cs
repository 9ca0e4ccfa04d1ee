using System.Net;

namespace DisEmulator;

/// <summary>How an <see cref="EmulatorHost"/> starts. The defaults are those of <c>dis-emulator serve</c>.</summary>
public sealed class EmulatorOptions
{
    /// <summary>A scenario in YAML or JSON. Without it or <see cref="ScenarioFile"/>, the built-in one applies.</summary>
    public string? Scenario { get; init; }

    /// <summary>The path of a scenario file.</summary>
    public string? ScenarioFile { get; init; }

    /// <summary>Added to the root of the scenario's first tenancy. They may use its placeholders, and outlast a reset.</summary>
    public IReadOnlyList<string> PolicyStatements { get; init; } = [];

    /// <summary>What happens to a call that the policies refuse.</summary>
    public Mode Mode { get; init; }

    /// <summary>How the emulator learns who is calling.</summary>
    public Auth Auth { get; init; }

    /// <summary>How long work takes.</summary>
    public Pace Pace { get; init; }

    /// <summary>Whether runs move rows, and what becomes of one whose rows the emulator cannot move.</summary>
    public RowMode Rows { get; init; }

    /// <summary>Where calls to services that the emulator lacks are forwarded.</summary>
    public Uri? Upstream { get; init; }

    /// <summary>Where REST tasks may call, besides the emulated services.</summary>
    public IReadOnlyList<DnsEndPoint> AllowedHosts { get; init; } = [];

    /// <summary>Gets a line for each call, with the reason for each refusal.</summary>
    public TextWriter? Log { get; init; }
}
