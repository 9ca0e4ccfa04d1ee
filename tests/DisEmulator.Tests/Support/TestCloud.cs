using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate.Signing;
using DisEmulator.Hosting;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Timing;

namespace DisEmulator.Tests.Support;

/// <summary>The real server in this process, on a free port. Unless a test says otherwise it is in memory and trusts its callers.</summary>
internal sealed class TestCloud : IAsyncDisposable
{
    /// <summary>One tenancy with the workspace "main" in "dev". Dana is in the group "team", which may do nothing until a test grants it.</summary>
    public const string Small = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [{name: dev}, {name: prod}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            workspaces: [{name: main, compartment: dev}, {name: other, compartment: prod}]
        """;

    private static readonly Lazy<string> _key = new(RsaKeys.Generate);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dis-emulator-test-");
    private readonly StringWriter _log = new();
    private ServerOptions _options = null!;

    public Server Server { get; private set; } = null!;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public Cloud Cloud => Server.Cloud;

    public string Log => _log.ToString();

    public int LogLength => _log.GetStringBuilder().Length;

    public string TenancyId => Tenancies.First(Cloud.Store.State)!.Key;

    /// <summary>The administrator, in the first workspace.</summary>
    public TestClient Admin => As("admin");

    /// <param name="scenario">YAML; null for the built-in scenario.</param>
    /// <param name="configure">Changes the options.</param>
    public static async Task<TestCloud> StartAsync(string? scenario = Small, Func<ServerOptions, ServerOptions>? configure = null)
    {
        var cloud = new TestCloud();
        var options = new ServerOptions
        {
            Port = 0,
            DataDirectory = cloud._folder.FullName,
            IsInMemory = true,
            Auth = Auth.Trust,
            Scenario = scenario is null ? null : ScenarioReader.ReadText(scenario, "test.yaml"),
            Log = cloud._log,
            NewKey = () => _key.Value,
        };
        cloud._options = configure?.Invoke(options) ?? options;
        cloud.Server = await Server.StartAsync(cloud._options);
        return cloud;
    }

    /// <param name="principal">As commands name it.</param>
    /// <param name="workspace">The name or OCID that fills <c>{workspaceId}</c>; by default the first workspace.</param>
    public TestClient As(string principal, string? workspace = null) =>
        new(this, principal, workspace is null ? Cloud.Store.State.Set(Workspace.Kind).All.First?.Key : FindId(Workspace.Kind, workspace) ?? workspace);

    public string LogFrom(int start) => _log.GetStringBuilder().ToString(start, LogLength - start);

    /// <summary>The OCID of a "compartment", "workspace", "user", "group" or "tenancy" by its name.</summary>
    public string Id(string kind, string name) => FindId(kind, name) ?? throw new ArgumentException($"No {kind} is named {name}.");

    /// <summary>Makes these the statements of one policy at the first tenancy's root, in place of those granted before.</summary>
    public Task GrantAsync(params string[] statements) => Cloud.Store.WriteAsync(transaction =>
    {
        var members = new JsonObject { ["compartmentId"] = TenancyId, ["name"] = "granted", ["description"] = "", ["statements"] = statements.ToJsonArray() };
        var work = new Work(Cloud.Clients, "") { Transaction = transaction };
        transaction.Put(IdentityDocuments.New(work, IdentityKinds.Policy, "ocid1.policy.oc1..granted", TenancyId, members));
    });

    /// <summary>Moves the clock, and does what fell due.</summary>
    public async Task AdvanceAsync(TimeSpan time)
    {
        await Cloud.Store.WriteAsync(transaction =>
        {
            Cloud.Clock.Set(transaction.Now + time);
            StoredClock.Save(transaction, Cloud.Clock);
            Assert.True(Cloud.Dispatcher.Jobs.RunDue(new Work(Cloud.Clients, "") { Transaction = transaction }, transaction.Now + time));
        });
        await Cloud.LongWork.WaitAsync((_, patience) => patience.Clock == Patience.ToTheEnd ? patience.Clock : TimeSpan.Zero, CancellationToken.None);
    }

    /// <summary>Stops the server and starts another on the same directory. Give <c>IsInMemory = false</c> to keep the data.</summary>
    public async Task RestartAsync(Func<ServerOptions, ServerOptions>? configure = null)
    {
        await Server.DisposeAsync();
        Server = await Server.StartAsync(_options = configure?.Invoke(_options) ?? _options);
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await Server.DisposeAsync();
        _folder.Delete(recursive: true);
        Assert.DoesNotContain(" error: The job ", Log);
    }

    private string? FindId(string kind, string name) => Cloud.Store.State.Set(kind).Named(name).First?.Key;
}
