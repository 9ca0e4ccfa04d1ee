namespace DisEmulator.SeedData.Tests;

public class BuiltInScenarioTests
{
    private static readonly Scenario _scenario = BuiltInScenario.Load();

    [Fact]
    public void The_written_fingerprint_is_the_computed_one() =>
        Assert.True(_scenario.Fingerprint == BuiltInScenario.Fingerprint, $"Write {_scenario.Fingerprint} in BuiltInScenario.cs.");

    [Fact]
    public void It_draws_no_warning() => Assert.Empty(_scenario.Warnings);
}
