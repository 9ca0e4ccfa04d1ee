using DisEmulator.Api.Paging;
using DisEmulator.Control.Faults;
using DisEmulator.DataIntegration;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.Gate;
using DisEmulator.Gate.Signing;
using DisEmulator.Hosting;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Seeding;
using DisEmulator.Timing;

namespace DisEmulator;

/// <summary>One emulated cloud: its parts, wired together. Nothing is shared between two of them.</summary>
internal sealed class Cloud : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly AgendaTimer _timer;
    private readonly BlobCollector _collector;

    private Cloud(ServerOptions options, DataDirectory data)
    {
        Options = options;
        Data = data;
        Stopping = _stopping.Token;
        Log = new ServerLog(options.Log, options.IsQuiet);
        Clock = new EmulatorClock(stands: options.Pace == Pace.Manual);
        Gatekeeper = new Gatekeeper(options.Mode, Decisions, History);
        Dispatcher = new Dispatcher(
            new DataIntegrationService(),
            new ObjectStorageService(),
            new IdentityService());
        Seeder = new Seeder(this);
        Tokens = new PrincipalTokens(data, options.NewKey);
        Blobs = new BlobStore(options.IsInMemory ? null : Path.Combine(data.Path, "blobs"));
        var file = options.IsInMemory ? null : options.OpenFile(data.DatabaseFile);
        Store = new DocumentStore(file, AccessDirectory.Empty, Clock, failure => Log.Failure("Work after a commit failed", failure));
        _timer = new AgendaTimer(this);
        OutsideCalls = new OutsideCalls(this);
        _collector = new BlobCollector(this);
    }

    public ServerOptions Options { get; }

    public DataDirectory Data { get; }

    public ServerLog Log { get; }

    public EmulatorClock Clock { get; }

    public DocumentStore Store { get; }

    public BlobStore Blobs { get; }

    public DecisionLog Decisions { get; } = new();

    public AccessHistory History { get; } = new();

    public FaultList Faults { get; } = new();

    public Gatekeeper Gatekeeper { get; }

    public Dispatcher Dispatcher { get; }

    public Seeder Seeder { get; }

    public Outcomes Outcomes { get; } = new();

    public OutsideCalls OutsideCalls { get; }

    public PrincipalTokens Tokens { get; }

    public PinnedOrders PinnedOrders { get; } = new();

    /// <summary>Cancelled when the emulator begins to stop.</summary>
    public CancellationToken Stopping { get; }

    /// <summary>Opens the data directory, applies the scenario to an empty store, and writes <c>oci/config</c>.</summary>
    /// <exception cref="EmulatorException">The data directory cannot be used.</exception>
    public static async Task<Cloud> OpenAsync(ServerOptions options)
    {
        var data = DataDirectory.Open(options.DataDirectory);
        Cloud? cloud = null;
        try
        {
            cloud = new Cloud(options, data);
            await cloud.Seeder.ApplyIfEmptyAsync();
            await StoredClock.ResumeAsync(cloud.Store, cloud.Clock);
            OciConfig.Write(cloud);
            cloud.OutsideCalls.Follow(cloud.Store.State);
            cloud._timer.Arm(cloud.Store.State);
            return cloud;
        }
        catch (Exception e)
        {
            (cloud ?? (IDisposable)data).Dispose();
            if (e is IOException or UnauthorizedAccessException)
            {
                throw DataDirectory.Unusable(data.Path, e);
            }

            throw;
        }
    }

    public void BeginToStop() => _stopping.Cancel();

    public void Dispose()
    {
        BeginToStop();
        _timer.Dispose();
        OutsideCalls.Dispose();
        _collector.Dispose();
        Store.Dispose();
        Blobs.Dispose();
        Data.Dispose();
    }
}
