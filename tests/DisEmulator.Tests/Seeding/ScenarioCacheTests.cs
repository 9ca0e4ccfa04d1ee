using DisEmulator.Gate.Signing;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Tests.Control;

namespace DisEmulator.Tests.Seeding;

public sealed class ScenarioCacheTests : IAsyncLifetime
{
    private const string WithBucket = TestCloud.Small + "\n    buckets: [{name: files, compartment: dev, objects: {a.csv: first}}]";

    private static readonly string[] _object = ["acmens", "files", "a.csv"];

    private TestCloud _cloud = null!;
    private string[] _firstState = null!;

    private string CacheFile => _cloud.Cloud.Data.ScenarioCacheFile;

    // Etags are random, so a state that was made again differs from the first.
    private string[] State => [.. _cloud.Cloud.Store.State.Documents.Select(document => Convert.ToHexString(DocumentCodec.Encode(document))).Order()];

    public async ValueTask InitializeAsync()
    {
        _cloud = await TestCloud.StartAsync(WithBucket, options => options with { IsInMemory = false });
        _firstState = State;
        await _cloud.Admin.MakeProjectAsync("GONE");
        await _cloud.Admin.OkAsync("DeleteObject", _object);
        await _cloud.As("admin", "other").OkAsync("DeleteWorkspace");
    }

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task A_reset_after_a_restart_stores_the_very_state_of_the_first_start()
    {
        await RestartAndResetAsync();

        Assert.Equal(_firstState, State);
        await _cloud.RestartAsync();
        Assert.Equal(_firstState, State);
    }

    [Fact]
    public async Task A_cache_that_is_cut_short_or_altered_is_made_again()
    {
        var random = new Random(3);
        for (var round = 0; round < 12; round++)
        {
            var bytes = await File.ReadAllBytesAsync(CacheFile);
            var at = round < 3 ? round : random.Next(bytes.Length);
            bytes[at] ^= 0x40;
            await File.WriteAllBytesAsync(CacheFile, (round % 3) switch { 0 => bytes[..at], 1 => [.. bytes[..at], .. new byte[bytes.Length - at + 1]], _ => bytes });

            await AssertMadeAgainAndCachedAsync();
        }
    }

    [Fact]
    public async Task Without_the_cache_or_one_of_its_bodies_the_scenario_is_made_again()
    {
        File.Delete(CacheFile);
        await AssertMadeAgainAndCachedAsync();

        File.Delete(Assert.Single(Directory.GetFiles(_cloud.Cloud.Blobs.Folder)));
        await AssertMadeAgainAndCachedAsync();
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_costs_a_warning()
    {
        File.Delete(CacheFile);
        Directory.CreateDirectory(CacheFile);

        await RestartAndResetAsync();

        Assert.Contains($"warning: {CacheFile} could not be written", _cloud.Log);
    }

    [Fact]
    public async Task Another_scenario_does_not_get_the_last_ones_state()
    {
        await _cloud.RestartAsync(options => options with { Scenario = ScenarioReader.ReadText(WithBucket.Replace("main", "newer"), "newer.yaml") });
        await _cloud.Control().ResetAsync();

        Assert.Equal("newer", (await _cloud.Admin.OkAsync("GetWorkspace")).Text("displayName"));
    }

    [Fact]
    public async Task Runs_that_audit_mode_let_through_fail_in_a_reset_under_enforce()
    {
        var withRuns = WithBucket.Replace("{name: main,", "{name: main, generate: {projects: 1},");
        async Task<bool> AnyRunFailsAsync(Mode mode)
        {
            await _cloud.RestartAsync(options => options with { Mode = mode, Scenario = ScenarioReader.ReadText(withRuns, "runs.yaml") });
            await _cloud.Control().ResetAsync();
            return _cloud.Cloud.Store.State.Documents.Any(document => document is { Kind: "taskRun", State: "ERROR" });
        }

        Assert.False(await AnyRunFailsAsync(Mode.Audit));
        Assert.True(await AnyRunFailsAsync(Mode.Enforce));
    }

    [Fact]
    public async Task The_keys_that_a_snapshot_brought_stay_in_use()
    {
        await using var other = await TestCloud.StartAsync(WithBucket, options => options with { NewKey = RsaKeys.Generate });
        using var snapshot = new MemoryStream((await other.ControlAsync("GET snapshot")).Bytes);
        await _cloud.Control().LoadSnapshotAsync(snapshot);

        await RestartAndResetAsync();

        Assert.Equal(Profile.All(other.Cloud.Store.State)[0].PrivateKey, Profile.All(_cloud.Cloud.Store.State)[0].PrivateKey);
    }

    private async Task AssertMadeAgainAndCachedAsync()
    {
        var before = _firstState;
        await RestartAndResetAsync();
        _firstState = State;
        await RestartAndResetAsync();

        Assert.NotEqual(before, _firstState);
        Assert.Equal(_firstState, State);
    }

    private async Task RestartAndResetAsync()
    {
        await _cloud.RestartAsync();
        _cloud.Cloud.Collector.Collect();
        await _cloud.Control().ResetAsync();

        Assert.Equal(0, await _cloud.Admin.CountProjectsAsync("GONE"));
        Assert.Equal("first", (await _cloud.Admin.SendAsync("GetObject", _object)).Text);
    }
}
