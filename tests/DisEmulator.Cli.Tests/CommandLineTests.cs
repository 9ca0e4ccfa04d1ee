namespace DisEmulator.Cli.Tests;

public sealed class CommandLineTests
{
    [Fact]
    public async Task A_usage_error_exits_with_2_and_leaves_standard_output_empty()
    {
        var run = await CommandRun.Of("--no-such-option");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("--no-such-option", run.Error);
    }

    [Fact]
    public async Task An_argument_that_starts_with_an_at_sign_is_not_read_as_a_file()
    {
        var run = await CommandRun.Of("@arguments.txt");

        Assert.Contains("Unrecognized command or argument '@arguments.txt'", run.Error);
    }

    [Fact]
    public async Task Control_characters_are_spelled_out()
    {
        var run = await CommandRun.Of("a\u001b[2J\u202Eb");

        Assert.Contains(@"a\u001B[2J\u202Eb", run.Error);
    }
}
