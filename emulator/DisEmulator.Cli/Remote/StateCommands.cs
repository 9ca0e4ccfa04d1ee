using System.CommandLine;
using DisEmulator.Cli.Training;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Remote;

/// <summary><c>health</c>, <c>reset</c> and <c>snapshot</c>.</summary>
internal static class StateCommands
{
    public static Command Health() => new RemoteCommand("health", "Exit with 0 if the emulator is ready, and with 1 if not. Made for a container's health check.", async call =>
    {
        try
        {
            var health = await call.GetAsync("health");
            return call.Answer(
                health,
                $"dis-emulator {health.Text("version") ?? throw new EmulatorException($"What answers at {call.Connection.Origin} is not dis-emulator.")} is ready at "
                + $"{call.Connection.Origin}: mode {health.Text("mode")}, auth {health.Text("auth")}, pace {health.Text("pace")}");
        }
        catch (EmulatorException e)
        {
            // "No" is the answer here, and Docker reserves the exit code 2.
            return call.Answer(new JsonObject { ["code"] = "NotReady", ["message"] = e.Message }, e.Message, ExitCode.No);
        }
    });

    public static Command Reset()
    {
        var tenancy = new Option<string>("--tenancy") { HelpName = "NAME", Description = "Reset this tenancy alone." };
        var keep = new Option<bool>("--keep-sandboxes") { Description = "Leave the learners' sandboxes as they are." };
        var warning = new ClassWarning();
        return new RemoteCommand("reset", "Go back to the scenario, with the same OCIDs and keys. Everything made since is removed.", async call =>
        {
            var (name, keeps) = (call.Parsed.GetValue(tenancy), call.Parsed.GetValue(keep));
            if (name is null && !keeps)
            {
                await warning.GiveAsync(call, "To keep them, add --keep-sandboxes.");
            }

            var route = ControlConnection.Route("reset", ("tenancy", name), ("keepSandboxes", keeps ? "true" : null));
            var answer = await call.Connection.SendAsync(HttpMethod.Post, route, null, call.Cancellation);
            return call.Answer(answer, name is null ? $"The emulator is back at its scenario.{ClassWarning.BackupIn(answer)}" : $"The tenancy {name} is back at its start.");
        })
        { tenancy, keep, warning.Yes };
    }

    public static Command Snapshot() => new("snapshot", "Save the emulator's whole state to a file, or load it from one.")
    {
        WithFile("save", "Write the whole state to a file. It holds the users' private keys.", SaveAsync),
        Load(new ClassWarning()),
    };

    private static RemoteCommand Load(ClassWarning warning)
    {
        var command = WithFile("load", "Replace the whole state with a file's. A damaged file changes nothing.", (call, file) => LoadAsync(call, file, warning));
        command.Add(warning.Yes);
        return command;
    }

    private static RemoteCommand WithFile(string name, string description, Func<RemoteCall, string, Task<int>> run)
    {
        var file = new Argument<string>("FILE");
        return new RemoteCommand(name, description, call => call.Parsed.GetRequiredValue(file) is { Length: > 0 } path && !Directory.Exists(path)
            ? run(call, path)
            : throw new CommandException($"FILE must be the path of a file, not '{call.Parsed.GetValue(file)}'."))
        { file };
    }

    // The whole download comes first, so that one which fails leaves an older file as it was.
    private static async Task<int> SaveAsync(RemoteCall call, string file)
    {
        await using var download = PrivateFiles.Scratch(Path.GetTempPath());
        await new ControlClient(call.Connection).SaveSnapshotAsync(download, call.Cancellation);
        download.Position = 0;
        await using (var saved = PrivateFiles.Create(file))
        {
            await download.CopyToAsync(saved, CancellationToken.None);
        }

        if (new FileInfo(file).Length == download.Length && PrivateFiles.IsExposed(file))
        {
            call.Parsed.Error().WriteLine($"warning: Other accounts can read {file}, and its mode cannot be changed. It holds private keys.");
        }

        return call.Answer(new JsonObject { ["file"] = Path.GetFullPath(file), ["bytes"] = download.Length }, $"Saved {download.Length:N0} bytes to {file}.");
    }

    private static async Task<int> LoadAsync(RemoteCall call, string file, ClassWarning warning)
    {
        await using var source = File.OpenRead(file);
        await warning.GiveAsync(call, "The snapshot's own sandboxes take their place.");
        var answer = await call.Connection.SendAsync(HttpMethod.Put, "snapshot", new StreamContent(source), call.Cancellation);
        return call.Answer(answer, $"Loaded {answer.Integer("documents"):N0} documents and {answer.Integer("bodies"):N0} bodies from {file}.{ClassWarning.BackupIn(answer)}");
    }
}
