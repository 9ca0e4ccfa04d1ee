namespace DisEmulator.Tests.Control;

public sealed class OutcomeWarningTests
{
    [Fact]
    public async Task An_outcome_for_an_unknown_task_is_kept_with_a_warning()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.ControlAsync("POST labs/failing-run/start");

        var known = await cloud.ControlAsync("POST outcomes", new { task = "load_orders" });
        var misspelt = await cloud.ControlAsync("POST outcomes", new { task = "LOAD_ORDER" });
        var elsewhere = await cloud.ControlAsync("POST outcomes?tenancy=me-partner", new { task = "LOAD_ORDERS" });

        Assert.Empty(known.Json.Texts("warnings"));
        Assert.EndsWith("no task has the identifier `LOAD_ORDER`; did you mean `LOAD_ORDERS`?", Assert.Single(misspelt.Json.Texts("warnings")));
        Assert.EndsWith("no task has the identifier `LOAD_ORDERS`", Assert.Single(elsewhere.Json.Texts("warnings")));
        Assert.Equal(3, (await cloud.ControlAsync("GET outcomes")).Json.Objects("items").Count());
    }
}
