using System.CommandLine;
using System.Globalization;
using System.Net;
using DisEmulator.Control.Access;
using DisEmulator.Hosting;
using DisEmulator.Rows.Engine;
using DisEmulator.SeedData;

namespace DisEmulator.Cli.Serving;

/// <summary>The flags of <c>serve</c>, and the options that they stand for.</summary>
internal sealed class ServeFlags
{
    private const string APort = "a port from 0 to 65535";

    private static readonly RunLimits _limits = new();

    private readonly Option<string> _port = Valued("--port", "PORT", $"The port of every API and the console; 0 takes a free one. Default: {ServerOptions.DefaultPort}.");
    private readonly Option<string> _host = Valued("--host", "ADDRESS", "The address to listen on. Default: 127.0.0.1.");
    private readonly Option<string> _dataDir = Valued("--data-dir", "DIR", $"Holds the database, oci/config and the keys. Default: {ServerOptions.DefaultDataDirectory}.");
    private readonly Option<bool> _inMemory = new("--in-memory") { Description = "Store no resources. oci/config is still written." };
    private readonly Option<string> _scenario = Valued("--scenario", "FILE", "Tenancies, users, policies and data for an empty store. Default: the built-in one.");
    private readonly Option<string> _policy = Valued("--policy", "FILE", "Statements to add to the scenario, at the root of its first tenancy.");
    private readonly Option<string> _labs = Valued("--labs", "DIR", "Lab files to offer. Default: the built-in ones.");
    private readonly Option<string> _mode = Valued("--mode", "enforce|audit", "audit lets a refused call through, and logs it as refused.");
    private readonly Option<string> _auth = Valued("--auth", "verify|trust", "trust skips signatures: keyId or the header x-emulator-user names the user.");
    private readonly Option<string> _pace = Valued("--pace", "instant|realistic|manual", "How long work takes. manual freezes the clock until you move it.");
    private readonly Option<string> _rows = Valued("--rows", "auto|strict|off", "strict fails a run whose rows cannot be moved; off only checks access.");
    private readonly Option<string> _runMemory = Valued("--run-memory", "MB", $"The memory that one run may use. Default: {_limits.MemoryMegabytes}.");
    private readonly Option<string> _runDisk = Valued("--run-disk", "MB", $"The disk that one run may use. Default: {_limits.DiskMegabytes}.");
    private readonly Option<string> _runTime = Valued("--run-time", "SECONDS", $"How long one run may move rows. Default: {_limits.Seconds}.");
    private readonly Option<string> _tlsPort = Valued("--tls-port", "PORT", "Also serve HTTPS, with the authority tls/ca.pem in the data directory.");
    private readonly Option<string> _publicUrl = Valued("--public-url", "URL", "The address at which clients reach the emulator, behind a proxy or a mapped port.");
    private readonly Option<string> _upstream = Valued("--upstream", "URL", "Where to forward calls to services that the emulator lacks.");
    private readonly Option<string[]> _allowHost = new("--allow-host") { HelpName = "HOST:PORT", Description = "A host that REST tasks may call. Repeatable." };
    private readonly Option<string> _adminToken = Valued("--admin-token", "TOKEN", "Guards the control API and the console. Off loopback, one is made if none is given.");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Print no line per call." };

    public IEnumerable<Option> All =>
    [
        _port, _host, _dataDir, _inMemory, _scenario, _policy, _labs, _mode, _auth, _pace, _rows, _runMemory, _runDisk, _runTime,
        _tlsPort, _publicUrl, _upstream, _allowHost, _adminToken, _quiet,
    ];

    /// <summary>Where a server that was started with this environment listens, as in the same container.</summary>
    public static Uri LocalEndpoint(ParseResult parsed)
    {
        var flags = new ServeFlags();
        return Addresses.Local("http", new IPEndPoint(flags.HostIn(parsed), flags.PortIn(parsed)));
    }

    public ServerOptions Read(ParseResult parsed) => new()
    {
        Port = PortIn(parsed),
        Host = HostIn(parsed),
        DataDirectory = parsed.Parsed(_dataDir, NotEmpty, "a path") ?? ServerOptions.DefaultDataDirectory,
        IsInMemory = parsed.Flag(_inMemory),
        Mode = parsed.Choice<Mode>(_mode),
        Auth = parsed.Choice<Auth>(_auth),
        Pace = parsed.Choice<Pace>(_pace),
        Rows = parsed.Choice<RowMode>(_rows),
        RunLimits = new RunLimits(
            Amount(parsed, _runMemory, RunLimits.LeastMemory) ?? _limits.MemoryMegabytes,
            Amount(parsed, _runDisk, 1) ?? _limits.DiskMegabytes,
            Amount(parsed, _runTime, 1) ?? _limits.Seconds),
        TlsPort = parsed.Parsed(_tlsPort, Port, APort),
        PublicUrl = parsed.Parsed(_publicUrl, Addresses.ParseOrigin, "an http or https address without a path, such as http://localhost:9000"),
        Upstream = parsed.Parsed(_upstream, Addresses.ParseOrigin, "an http or https address without a path, such as http://127.0.0.1:4599"),
        AllowedHosts = parsed.Each(_allowHost, HostAndPort, "a host and a port, such as localhost:8080"),
        AdminToken = parsed.Parsed(_adminToken, ControlTokens.Parse, ControlTokens.Form),
        IsQuiet = parsed.Flag(_quiet),
        Log = parsed.Output(),
        Scenario = ScenarioIn(parsed),
        Labs = parsed.Parsed(_labs, NotEmpty, "a path") is { } labs ? LabFiles.Read(labs) : null,
    };

    private Scenario? ScenarioIn(ParseResult parsed)
    {
        var added = parsed.Parsed(_policy, NotEmpty, "a path") is { } policy ? AddedPolicy.ReadFile(policy) : null;
        return parsed.Parsed(_scenario, NotEmpty, "a path") is { } file ? ScenarioReader.ReadFile(file, added) : added is null ? null : BuiltInScenario.Load(added);
    }

    private int PortIn(ParseResult parsed) => parsed.Parsed(_port, Port, APort) ?? ServerOptions.DefaultPort;

    private IPAddress HostIn(ParseResult parsed) => parsed.Parsed(_host, Address, "an IP address, such as 127.0.0.1 or 0.0.0.0") ?? IPAddress.Loopback;

    private static Option<string> Valued(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    private static int? Amount(ParseResult parsed, Option<string> option, int least) => parsed.Parsed(
        option, text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var amount) && amount >= least ? amount : (int?)null, $"a whole number from {least}");

    private static string? NotEmpty(string text) => text.Length > 0 ? text : null;

    private static int? Port(string text) => ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var port) ? port : null;

    // IPAddress alone would read "8430" as an address.
    private static IPAddress? Address(string text) =>
        text == "localhost" ? IPAddress.Loopback : text.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(text, out var address) ? address : null;

    private static DnsEndPoint? HostAndPort(string text) =>
        text.LastIndexOf(':') is > 0 and var colon && Port(text[(colon + 1)..]) is > 0 && Addresses.ParseOrigin($"http://{text}") is { } uri
            ? new DnsEndPoint(uri.IdnHost, uri.Port)
            : null;
}
