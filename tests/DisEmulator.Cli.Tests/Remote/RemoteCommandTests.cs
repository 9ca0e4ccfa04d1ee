using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using DisEmulator.Cli.Serving;
using DisEmulator.Gate.Signing;
using DisEmulator.Hosting;
using DisEmulator.SeedData;
using DisEmulator.Seeding;

namespace DisEmulator.Cli.Tests.Remote;

public sealed partial class RemoteCommandTests : IAsyncLifetime
{
    private const string Scenario = """
        tenancies:
          - name: acme
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            workspaces: [{name: main}]
        """;

    private static readonly Lazy<string> _key = new(RsaKeys.Generate);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dis-emulator-test-");
    private Server _server = null!;

    public async ValueTask InitializeAsync() => _server = await Server.StartAsync(new ServerOptions
    {
        Port = 0,
        TlsPort = 0,
        DataDirectory = In("data"),
        IsInMemory = true,
        Auth = Auth.Trust,
        AdminToken = "secret",
        Scenario = ScenarioReader.ReadText(Scenario, "test.yaml"),
        NewKey = () => _key.Value,
    });

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    [Fact]
    public async Task Explain_and_suggest_follow_the_calls()
    {
        Assert.Equal((2, "", "error: No refused call is in the log.\n"), Parts(await RunAsync("explain")));
        var (refused, allowed) = (await ListWorkspacesAsync("dana"), await ListWorkspacesAsync("admin"));

        var (last, named, suggestion) = (await RunAsync("explain"), await RunAsync("explain", allowed, "--format", "json"), await RunAsync("suggest", "--as", "dana"));

        Assert.Equal((1, 0), (last.ExitCode, named.ExitCode));
        Assert.Matches($"(?s)^Request {refused}\n.*DIS_WORKSPACE_INSPECT", last.Output);
        Assert.Equal("admin", (string?)named.Json["items"]![0]!["principal"]);
        Assert.Equal((0, "allow group team to {DIS_WORKSPACE_INSPECT} in tenancy\n", ""), Parts(suggestion));
        Assert.Equal(0, (await RunAsync("reset")).ExitCode);
        Assert.Contains("no call", (await RunAsync("suggest", "--as", "dana")).Error);
    }

    [Theory]
    [InlineData("--as is empty", "--as", "")]
    [InlineData("no principal 'nobody'", "--as", "nobody")]
    [InlineData("--misspelt", "--misspelt")]
    public async Task A_failed_env_fails_the_eval_and_leaves_the_shell_no_real_key(string cause, params string[] flags)
    {
        var failed = await RunAsync(["env", "--inline", .. flags]);
        var shell = new ProcessStartInfo("sh", ["-c", """eval "$1"; echo "$? $OCI_CLI_ENDPOINT $OCI_CONFIG_FILE [$OCI_CLI_KEY_FILE]" """, "sh", failed.Output])
        {
            RedirectStandardOutput = true,
            Environment = { ["OCI_CLI_KEY_FILE"] = "real.pem", ["OCI_CONFIG_FILE"] = "real" },
        };
        using var process = Process.Start(shell)!;

        Assert.Equal(2, failed.ExitCode);
        Assert.Contains(cause, failed.Error);
        Assert.Equal("2 http://127.0.0.1:0 /dev/null/dis-emulator-env-failed []\n", await process.StandardOutput.ReadToEndAsync());
        Assert.Empty((await RunAsync(["env", "--format", "json", .. flags])).Output);
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task A_snapshot_saved_over_a_readable_file_is_the_owners_alone()
    {
        await File.WriteAllTextAsync(In("old.zip"), "");
        File.SetUnixFileMode(In("old.zip"), (UnixFileMode)0b110_100_100);

        Assert.Equal(0, (await RunAsync("snapshot", "save", In("old.zip"))).ExitCode);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(In("old.zip")));
    }

    [Fact]
    public async Task A_snapshot_is_saved_and_loaded_and_a_failed_save_leaves_the_older_file()
    {
        var (file, control) = (In("state.zip"), new ControlClient(_server.Endpoint, "secret"));
        var saved = await RunAsync("snapshot", "save", file, "--format", "json");
        await control.AddTenancyAsync("name: later");

        var refused = await CommandRun.Of("snapshot", "save", file, "--endpoint", _server.Endpoint.Origin(), "--admin-token", "wrong");

        Assert.Equal((2, (long)saved.Json["bytes"]!), (refused.ExitCode, new FileInfo(file).Length));
        Assert.Equal(0, (await RunAsync("snapshot", "load", file)).ExitCode);
        Assert.Equal("acme", Assert.Single(await control.GetTenanciesAsync()).Name);
        Assert.Contains("Nothing was changed", (await RunAsync("snapshot", "load", _server.Cloud.Data.ConfigFile)).Error);
        Assert.Contains("missing.zip", (await RunAsync("snapshot", "load", In("missing.zip"))).Error);
    }

    [Fact]
    public async Task Health_needs_no_token_and_says_no_where_nothing_listens()
    {
        using var silent = new Socket(SocketType.Stream, ProtocolType.Tcp);
        silent.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var nowhere = $"http://127.0.0.1:{((IPEndPoint)silent.LocalEndPoint!).Port}";

        var (up, down) = (await CommandRun.Of("health", "--endpoint", _server.Endpoint.Origin()), await CommandRun.Of("health", "--endpoint", nowhere));

        Assert.Equal((0, 1, 2), (up.ExitCode, down.ExitCode, (await CommandRun.Of("reset", "--endpoint", nowhere)).ExitCode));
        Assert.Contains("auth trust", up.Output);
        Assert.Contains($"No emulator answers at {nowhere}", down.Output);
    }

    [Fact]
    public async Task A_shell_reads_back_exactly_what_env_means_whatever_the_path_holds()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        var folder = In("it's $(echo x) `y` \"é\" \\n;");
        string[][] variants = [["env", "--as", "dana", "--inline"], ["env", "--as", "dana", "--tls", "--dir", folder]];
        var script = "";
        foreach (var args in variants)
        {
            // Each runs after the last, so a variable that one leaves behind shows.
            script += (await RunAsync(args)).Output;
            var meant = (await RunAsync([.. args, "--format", "json"])).Json.AsObject().Select(variable => $"{variable.Key}={variable.Value}");
            Assert.Equal(meant.Order(), (await ExportsOfAsync(script)).Order());
        }

        var variables = (await RunAsync([.. variants[^1], "--format", "json"])).Json;
        Assert.Equal(_server.TlsEndpoint!.Origin(), (string?)variables["OCI_CLI_ENDPOINT"]);
        Assert.Equal(_key.Value + "OCI_API_KEY\n", await File.ReadAllTextAsync((string)variables["TF_VAR_private_key_path"]!));
        Assert.StartsWith($"[DEFAULT]\nuser={variables["TF_VAR_user_ocid"]}\n", await File.ReadAllTextAsync((string)variables["OCI_CONFIG_FILE"]!));
    }

    [Fact]
    public void A_key_file_has_the_label_that_the_OCI_CLI_asks_for_and_is_read_back_without_it()
    {
        var file = SigningKeys.FileOf(_server.Cloud.Data, "gone", "other");
        File.Copy(Assert.Single(Directory.GetFiles(In("data/oci"), "*.pem")), file);
        File.AppendAllText(file, "\n");

        Assert.EndsWith("-----\nOCI_API_KEY\n\n", File.ReadAllText(file));
        Assert.Equal(_key.Value + "\n", _server.Cloud.Keys.For("gone", "other"));
    }

    [Fact]
    public void The_banner_shows_a_token_only_if_the_emulator_made_it()
    {
        Assert.Contains("Token     secret", Banner.For(_server, isTokenGiven: false));
        Assert.DoesNotContain("secret", Banner.For(_server, isTokenGiven: true));
    }

    private static (int, string, string) Parts(CommandRun run) => (run.ExitCode, run.Output, run.Error);

    private static async Task<IEnumerable<string>> ExportsOfAsync(string script)
    {
        var start = new ProcessStartInfo("/bin/sh", ["-c", script + "/usr/bin/env -0"]) { RedirectStandardOutput = true };
        start.Environment.Clear();
        using var shell = Process.Start(start)!;
        return (await shell.StandardOutput.ReadToEndAsync()).Split('\0').Where(entry => entry.Split('_')[0] is "OCI" or "TF" or "DIS" or "NODE");
    }

    private string In(string name) => Path.Combine(_folder.FullName, name);

    private Task<CommandRun> RunAsync(params string[] args) => CommandRun.Of([.. args, "--endpoint", _server.Endpoint.Origin(), "--admin-token", "secret"]);

    /// <returns>The request's id.</returns>
    private async Task<string> ListWorkspacesAsync(string user)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { DefaultRequestHeaders = { { "x-emulator-user", user } } };
        using var response = await http.GetAsync(new Uri(_server.Endpoint, $"/20200430/workspaces?compartmentId={Identity.Tenancies.First(_server.Cloud.Store.State)!.Key}"));
        return response.Headers.GetValues("opc-request-id").Single();
    }
}
