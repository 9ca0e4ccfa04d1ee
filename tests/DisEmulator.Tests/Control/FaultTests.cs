namespace DisEmulator.Tests.Control;

public sealed class FaultTests : IAsyncLifetime
{
    private TestCloud _cloud = null!;

    public async ValueTask InitializeAsync() => _cloud = await TestCloud.StartAsync();

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Fact]
    public async Task A_fault_strikes_its_operation_and_principal_exactly_so_many_times()
    {
        await _cloud.Control().AddFaultAsync(new() { Operation = "createproject", Principal = "admin", Status = 429, Times = 3 });
        await _cloud.Admin.OkAsync("GetWorkspace");
        (await _cloud.As("dana").MakeProjectAsync("A")).IsNotFound();

        var answers = await Task.WhenAll(Enumerable.Range(0, 10).Select(i => _cloud.Admin.MakeProjectAsync($"P{i}")));

        Assert.Equal((3, 7), (answers.Count(answer => answer.Json.Text("code") == "TooManyRequests"), answers.Count(answer => answer.Status == 200)));
        Assert.Equal(7, (await _cloud.Admin.ListAsync("ListProjects")).Count(project => project.Text("identifier")!.StartsWith('P')));
        Assert.Contains("429 CreateProject as admin: TooManyRequests: a fault was injected", _cloud.Log);
    }

    [Theory]
    [InlineData(null, 409)]
    [InlineData("token", 200)]
    public async Task After_a_late_fault_only_a_retry_token_makes_the_retry_succeed(string? retryToken, int status)
    {
        await _cloud.Control().AddFaultAsync(new() { Operation = "CreateProject", Status = 503, After = true, Times = 1 });
        (await _cloud.Admin.MakeProjectAsync("not an identifier")).IsError(400, "InvalidParameter");

        (await _cloud.Admin.MakeProjectAsync("A", retryToken)).IsError(503, "ServiceUnavailable");

        Assert.Equal(status, (await _cloud.Admin.MakeProjectAsync("A", retryToken)).Status);
        Assert.Equal(1, await _cloud.Admin.CountProjectsAsync("A"));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public async Task A_dropped_connection_gives_no_answer(bool after, int made)
    {
        await _cloud.Control().AddFaultAsync(new() { Operation = "CreateProject", Drop = true, After = after });

        await Assert.ThrowsAsync<HttpRequestException>(() => _cloud.Admin.MakeProjectAsync("A"));

        Assert.Equal(made, await _cloud.Admin.CountProjectsAsync("A"));
    }

    [Fact]
    public async Task A_delay_holds_its_own_call_alone_and_does_not_hold_up_a_stop()
    {
        await _cloud.Control().AddFaultAsync(new() { Operation = "CreateProject", Delay = TimeSpan.FromMinutes(10), Times = 1 });
        var held = _cloud.Admin.MakeProjectAsync("A");
        while (!_cloud.Cloud.Faults.IsEmpty)
        {
            await _cloud.Admin.OkAsync("GetWorkspace");
        }

        await _cloud.Admin.MakeProjectAsync("B");
        Assert.Equal((0, 1), (await _cloud.Admin.CountProjectsAsync("A"), await _cloud.Admin.CountProjectsAsync("B")));
        _cloud.Cloud.BeginToStop();
        Assert.Equal(200, (await held).Status);
    }

    [Fact]
    public async Task A_probability_strikes_some_calls_until_faults_are_cleared()
    {
        async Task<int[]> StatusesAsync() => [.. (await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => _cloud.Admin.SendAsync("GetWorkspace")))).Select(one => one.Status).Distinct().Order()];
        await _cloud.Control().AddFaultAsync(new() { Status = 502, Probability = 0 });
        await _cloud.Control().AddFaultAsync(new() { Status = 500, Probability = 0.5 });

        Assert.Equal(new[] { 200, 500 }, await StatusesAsync());
        await _cloud.Control().ClearFaultsAsync();
        Assert.Equal(new[] { 200 }, await StatusesAsync());
    }
}
