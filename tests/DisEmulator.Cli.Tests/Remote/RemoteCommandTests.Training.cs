namespace DisEmulator.Cli.Tests.Remote;

public sealed partial class RemoteCommandTests
{
    [Fact]
    public async Task A_learner_works_through_a_lab_and_the_instructor_sees_it()
    {
        await File.WriteAllTextAsync(In("class.txt"), "\uFEFFAda Lovelace\r\n\r\n  bob \r\n");
        var made = await RunAsync("sandbox", "create", "--from", In("class.txt"));
        var token = made.Output.Split('\n')[0].Split("token=")[1];
        Task<CommandRun> Lab(params string[] args) => CommandRun.Of(["lab", .. args, "--endpoint", _server.Endpoint.ToString(), "--token", token]);
        async Task<CommandRun> CheckAsync(string verb)
        {
            await File.WriteAllTextAsync(In("answer.txt"), $"allow group viewers to {verb} dis-workspaces in compartment dev\n");
            return await Lab("check", In("answer.txt"));
        }

        var (early, started, hint) = (await Lab("check"), await Lab("start", "list-workspaces"), await Lab("hint", "3"));
        var (invalid, broad, right) = (await CheckAsync("look"), await CheckAsync("read"), await CheckAsync("inspect"));

        Assert.Contains("warning: With --auth trust", made.Error);
        Assert.Equal((2, 0, 2, 1, 0), (early.ExitCode, started.ExitCode, invalid.ExitCode, broad.ExitCode, right.ExitCode));
        Assert.Contains("Must stay refused:\n  Vera opens the workspace sales\n", started.Output);
        Assert.Equal("Hint 3 of 3: The resource type for workspaces is `dis-workspaces`.\n", hint.Output);
        Assert.EndsWith("For the next: `dis-emulator lab hint 2`.\n", (await Lab("hint")).Output);
        Assert.StartsWith("error: Statement 1: ", invalid.Error);
        Assert.Contains("FAIL  must be refused: Vera opens the workspace sales\n        vera has DIS_WORKSPACE_READ", broad.Output);
        Assert.EndsWith("8 of 8 checks passed. The lab is passed.\n", right.Output);
        Assert.Contains("Your statements:\n  allow group viewers to inspect", (await Lab("show")).Output);
        Assert.Matches(@"^\* list-workspaces +passed", (await Lab("list")).Output);
        Assert.Matches(@"\nAda Lovelace +#\.+ +1 of \d+ +list-workspaces\nbob +\.+ +0 of", (await RunAsync("sandbox", "list")).Output);
        Assert.StartsWith("In your tenancy:\n  allow group viewers", (await Lab("answer")).Output);

        await Lab("start", "read-only");
        Assert.Contains("Your statements:\n  allow group viewers to inspect", (await Lab("start", "list-workspaces")).Output);
        Assert.EndsWith("8 of 8 checks passed. The lab is passed.\n", (await RunAsync("lab", "check", "--dry-run", "--sandbox", "Ada Lovelace")).Output);
        Assert.Matches(@"(?s)^Attempt 2, .*Attempt 1, .*to read dis-workspaces.*Failed:\n  Vera opens", (await Lab("history")).Output);
        Assert.Equal(0, (await RunAsync("sandbox", "export", In("results.csv"))).ExitCode);
        Assert.Contains("\"Ada Lovelace\",\"list-workspaces\",\"passed\",\"2\"", await File.ReadAllTextAsync(In("results.csv")));
        Assert.Matches("^Ada Lovelace\thttp.*\nbob\thttp", (await RunAsync("sandbox", "links")).Output);
        Assert.Equal("", (await RunAsync("reset", "--keep-sandboxes")).Error);

        Assert.StartsWith("Ada Lovelace\thttp://", (await RunAsync("sandbox", "link", "Ada Lovelace")).Output);
        Assert.Equal("Deleted the sandbox bob.\n", (await RunAsync("sandbox", "delete", "bob")).Output);
        Assert.Equal(2, (await Lab("list")).ExitCode);

        var reset = await RunAsync("reset", "--yes");
        Assert.Equal(0, reset.ExitCode);
        Assert.StartsWith("warning: This removes the sandbox of Ada Lovelace,", reset.Error);
    }

    [Fact]
    public async Task An_author_starts_from_the_built_in_labs_and_verifies_their_own()
    {
        var (first, second) = (await CommandRun.Of("lab", "export", In("labs")), await CommandRun.Of("lab", "export", In("labs")));
        var (sound, text) = (In("labs/01-list-workspaces.yaml"), await File.ReadAllTextAsync(In("labs/01-list-workspaces.yaml")));
        await File.WriteAllTextAsync(In("weak.yaml"), text.Replace("inspect dis-workspaces in tenancy", "inspect dis-family in compartment dev"));
        await File.WriteAllTextAsync(In("labs/broken.yaml"), text.Replace("as: gus", "as: guss"));

        var (verified, served) = (await CommandRun.Of("lab", "verify", sound, In("weak.yaml")), await CommandRun.Of("serve", "--port", "0", "--data-dir", In("unused"), "--labs", In("labs")));

        Assert.Equal((0, 2, 1, 2), (first.ExitCode, second.ExitCode, verified.ExitCode, served.ExitCode));
        Assert.Matches("^ok    list-workspaces\nFAIL  weak\n +item 2 of `tooBroad` passes every check.*\n1 passed, 1 failed\n$", verified.Output);
        Assert.Matches(@"broken\.yaml:\d+:\d+: tenancy `home` has no user `guss`", served.Error);
    }
}
