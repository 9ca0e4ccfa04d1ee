using System.Net;
using DisEmulator.Gate.Signing;
using DisEmulator.Rows.Engine;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Hosting;

/// <summary>The flags of <c>dis-emulator serve</c>, and what else a host may choose.</summary>
internal sealed record ServerOptions
{
    public const int DefaultPort = 8430;
    public const string DefaultDataDirectory = ".dis-emulator";

    public IPAddress Host { get; init; } = IPAddress.Loopback;

    /// <summary>0 takes a free one.</summary>
    public int Port { get; init; } = DefaultPort;

    public int? TlsPort { get; init; }

    public string DataDirectory { get; init; } = DefaultDataDirectory;

    public bool IsInMemory { get; init; }

    /// <summary>Null for the built-in one.</summary>
    public Scenario? Scenario { get; init; }

    /// <summary>Null for the built-in ones.</summary>
    public IReadOnlyList<Lab>? Labs { get; init; }

    public Mode Mode { get; init; }

    public Auth Auth { get; init; }

    public Pace Pace { get; init; }

    public RowMode Rows { get; init; }

    public RunLimits RunLimits { get; init; } = new();

    /// <summary>Where clients reach it, if their <c>Host</c> does not tell.</summary>
    public Uri? PublicUrl { get; init; }

    public Uri? Upstream { get; init; }

    /// <summary>Where REST tasks may call, besides the emulated services.</summary>
    public IReadOnlyList<DnsEndPoint> AllowedHosts { get; init; } = [];

    public string? AdminToken { get; init; }

    public TextWriter Log { get; init; } = TextWriter.Null;

    /// <summary>No line per call.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Makes a private key in PEM. That is slow, so a host of many emulators may hand out one again.</summary>
    public Func<string> NewKey { get; init; } = RsaKeys.Generate;

    /// <summary>Opens the database at a path. A test puts a file here whose commits can fail.</summary>
    public Func<string, IDocumentFile> OpenFile { get; init; } = path => new LiteDbFile(path);
}
