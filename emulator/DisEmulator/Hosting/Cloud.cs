using System.Runtime.ExceptionServices;
using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Control.Access;
using DisEmulator.Control.Faults;
using DisEmulator.Control.Fixes;
using DisEmulator.DataIntegration;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.DataIntegration.Runs.Rest;
using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.Gate;
using DisEmulator.Gate.Signing;
using DisEmulator.Identity;
using DisEmulator.Identity.Tagging;
using DisEmulator.ObjectStorage;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Rows.Engine;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Training;
using DisEmulator.Training.Checking;

namespace DisEmulator.Hosting;

/// <summary>One emulated cloud. It makes each part, floor by floor, and hands it what it needs. Nothing is shared between two of them.</summary>
internal sealed class Cloud : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly RestClient _restClient;
    private readonly RowRuns _rowRuns;
    private readonly AgendaTimer _timer;

    private Cloud(ServerOptions options, DataDirectory data)
    {
        (Options, Data, Stopping, Origins) = (options, data, _stopping.Token, new(options.PublicUrl));
        var log = new ServerLog(options.Log, options.IsQuiet);
        data.KeepFromOthers().ForEach(path => log.Warning($"Other accounts can read {path}, and its mode cannot be changed. The store holds private keys."));
        Clock = new EmulatorClock(stands: options.Pace == Pace.Manual);
        Blobs = new BlobStore(options.IsInMemory ? null : data.BlobFolder);
        var file = options.IsInMemory ? null : options.OpenFile(data.DatabaseFile);
        Store = new DocumentStore(file, IdentityProjection.Empty, Clock, failure => log.Failure("Work after a commit failed", failure));
        Bodies = new ObjectBodies(Blobs, Store);
        RowEngine = new RowEngine(data.RunFolder, options.RunLimits);
        _rowRuns = new RowRuns(Store, Bodies, RowEngine, options.Rows);
        Tokens = new PrincipalTokens(data, options.NewKey);
        _restClient = new RestClient(Tokens, options.NewKey);

        // Clients' calls, and all that they set going.
        Clients = new Actor(options.Mode, options.Pace, new ClientDecisions(Decisions, History), log);
        Dispatcher = Serve(Outcomes, MockedRequests, _rowRuns, standIns: null, onJobFailure: log.Failure);
        LongWork = new LongWorkRunner(Store, Dispatcher.Handlers, Dispatcher.Jobs, Clients, Stopping);
        Calls = new CallRunner(Dispatcher, Store, LongWork);
        _timer = new AgendaTimer(Store, Clock, Dispatcher.Jobs, Clients);

        // Scenarios and labs use the same handlers, but take no scripted outcome and move no rows, and a job that fails is a fault of theirs.
        Scenarios = new Actor(options.Mode, Pace.Instant, new DiscardedDecisions(), log.WithoutCalls());
        ScenarioDispatcher = Serve(new Outcomes(), MockedRequests, rows: null, standIns: null, onJobFailure: (_, failure) => ExceptionDispatchInfo.Throw(failure));
        TenancySeeder = new TenancySeeder(ScenarioDispatcher, Scenarios, Bodies);
        Rehearsals = new Rehearsals(ScenarioDispatcher, TenancySeeder, Clock, Scenarios.Log);
        Trials = new Trials(new(() => Serve(new Outcomes(), new MockedRequests(), rows: null, new StandInFiles(Bodies), onJobFailure: log.Failure)), Clock, Scenarios.Log);

        Keys = new KeyRing(Store, data, options.NewKey);
        Config = new OciConfig(Store, data);
        var cache = options.IsInMemory ? null : new ScenarioCache(data.ScenarioCacheFile, Seeder.FingerprintOf(options.Scenario), options.Mode, Blobs, Keys, log);
        Seeder = new Seeder(options.Scenario, Store, TenancySeeder, Keys, cache);
        var starts = new TenancyStarts(waysIn: [ControlTokens.Kind, Sandbox.Kind, KeptAnswers.Kind]);
        Tenancies = new TenancyChanges(Store, Seeder, TenancySeeder, starts, Keys, Config, log);
        Collector = new BlobCollector(Store, Blobs, () => Seeder.Bodies().Concat(starts.Bodies()), log);
    }

    public ServerOptions Options { get; }

    /// <summary>Cancelled when the emulator begins to stop.</summary>
    public CancellationToken Stopping { get; }

    public DataDirectory Data { get; }

    public PublicOrigins Origins { get; }

    public EmulatorClock Clock { get; }

    public DocumentStore Store { get; }

    public Actor Clients { get; }

    public Actor Scenarios { get; }

    public LongWorkRunner LongWork { get; }

    public DecisionLog Decisions { get; } = new();

    public AccessHistory History { get; } = new();

    public PrincipalTokens Tokens { get; }

    public Dispatcher Dispatcher { get; }

    public Dispatcher ScenarioDispatcher { get; }

    public CallRunner Calls { get; }

    public Principals Principals { get; } = new(new ResourcePrincipals());

    public BlobStore Blobs { get; }

    public ObjectBodies Bodies { get; }

    public RowEngine RowEngine { get; }

    public BlobCollector Collector { get; }

    public Outcomes Outcomes { get; } = new();

    public MockedRequests MockedRequests { get; } = new();

    public KeyRing Keys { get; }

    public OciConfig Config { get; }

    public TenancySeeder TenancySeeder { get; }

    public Seeder Seeder { get; }

    public TenancyChanges Tenancies { get; }

    public FaultList Faults { get; } = new();

    public Rehearsals Rehearsals { get; }

    public Trials Trials { get; }

    /// <summary>Opens the data directory, applies the scenario to an empty store, writes <c>oci/config</c>, and goes on with unfinished work.</summary>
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
            await cloud.Seeder.ApplyAddedPoliciesAsync(cloud.Scenarios);
            cloud.Config.Write();
            cloud.LongWork.Follow(cloud.Store.State);
            cloud._timer.Arm(cloud.Store.State);
            await cloud.LongWork.WaitForResumedAsync(CancellationToken.None);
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
        LongWork.Dispose();
        RowEngine.Dispose();
        _restClient.Dispose();
        Collector.Dispose();
        Store.Dispose();
        Blobs.Dispose();
        Data.Dispose();
    }

    /// <summary>The three services behind one gate.</summary>
    private Dispatcher Serve(Outcomes outcomes, MockedRequests mocked, RowRuns? rows, StandInFiles? standIns, Action<string, Exception> onJobFailure)
    {
        var dispatcher = new Dispatcher(TagChange.Of, onJobFailure);
        var storage = new ObjectStorageService(Blobs, Bodies);
        var router = InProcessRouter.Instance;
        var outside = new OutsideCalls(_restClient, Options.AllowedHosts, Options.Upstream);
        var rest = new RestRun(router, new InsideCalls(dispatcher, router, Principals), new MockCalls(mocked), outside);
        var integration = new DataIntegrationService(Bodies, RowEngine, new TaskRuns(outcomes), rows, standIns, rest);
        dispatcher.Add(new IdentityService([storage, integration]));
        dispatcher.Add(storage);
        dispatcher.Add(integration);
        return dispatcher;
    }
}
