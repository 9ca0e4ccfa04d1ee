using DisEmulator.Calls.Jobs;
using DisEmulator.Hosting;
using DisEmulator.Tests.Control;
using static DisEmulator.Tests.DataIntegration.Runs.RestTasks;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>What lives outside the store, the clock and the answers to REST tasks, when the disk refuses a commit.</summary>
public sealed class FailedCommitTests
{
    private int _failuresLeft;

    [Theory]
    [InlineData("POST", "clock", """{"advance": "P1D"}""")]
    [InlineData("POST", "reset", "")]
    [InlineData("PUT", "snapshot", null)]
    public async Task A_change_of_the_clock_that_is_not_stored_is_undone(string method, string route, string? body)
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual, OnFailingDisk);
        var (cloud, url) = (bench.Cloud, new Uri(bench.Cloud.Server.Endpoint, $"/_emulator/{route}"));
        using var request = new HttpRequestMessage(new HttpMethod(method), url);
        request.Content = body is null ? new ByteArrayContent(await cloud.Http.GetByteArrayAsync(url)) : new StringContent(body);
        await cloud.Control().AdvanceClockAsync(TimeSpan.FromHours(1));
        var before = cloud.Cloud.Clock.GetUtcNow();

        _failuresLeft = 1;
        using var response = await cloud.Http.SendAsync(request);

        Assert.Equal((500, before), ((int)response.StatusCode, cloud.Cloud.Clock.GetUtcNow()));
    }

    [Fact]
    public async Task An_answer_that_could_not_be_stored_still_ends_its_run()
    {
        await using var mock = await MockHost.StartAsync();
        await using var bench = await RunBench.StartAsync(configure: options => OnFailingDisk(options) with { AllowedHosts = [mock.EndPoint] });
        var task = await bench.PublishAsync(Rest("CALL", "POST", mock.Url));
        mock.Answers((200, "{}"));
        bench.Cloud.Cloud.Store.Committed += state => _failuresLeft = LongWork.Orders(state).Count;

        (await bench.EndOfAsync(await bench.StartAsync(task))).Succeeded();

        Assert.Equal(1, mock.Unread);
        Assert.Contains("could not be stored", bench.Cloud.Log);
    }

    private ServerOptions OnFailingDisk(ServerOptions options) => options with { IsInMemory = false, OpenFile = _ => new FailingFile(this) };

    private sealed class FailingFile(FailedCommitTests test) : IDocumentFile
    {
        public IReadOnlyCollection<Document> Load() => [];

        public void Commit(IEnumerable<Change> changes)
        {
            if (test._failuresLeft-- > 0)
            {
                throw new IOException("No space left on device");
            }
        }

        public void Dispose()
        {
        }
    }
}
