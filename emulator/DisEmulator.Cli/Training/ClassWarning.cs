using System.CommandLine;
using DisEmulator.Cli.Remote;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Training;

/// <summary>Says so before a command removes sandboxes. It waits and never asks, because a question would hang a script that runs in a terminal.</summary>
internal sealed class ClassWarning
{
    private const int MostNamed = 5;
    private const int SecondsToStop = 10;

    public Option<bool> Yes { get; } = new("--yes") { Description = $"In a terminal, do not wait {SecondsToStop} seconds before sandboxes are removed." };

    public static string BackupIn(JsonObject answer) =>
        answer.Text("backup") is { } path ? $"\nThe server saved the sandboxes first. To bring them back: dis-emulator snapshot load {Shell.Quote(path)}" : "";

    public async Task GiveAsync(RemoteCall call, string advice)
    {
        var stake = await AtStakeAsync(call);
        List<string> names = [.. stake.Texts("sandboxes")];
        if (names.Count == 0)
        {
            return;
        }

        var error = call.Parsed.Error();
        var listed = string.Join(", ", names.Take(MostNamed)) + (names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "");
        var backup = stake.Flag("savesBackup") == true ? "The server saves a snapshot first." : "The server runs in memory, so it keeps no copy.";
        error.WriteLine($"warning: This removes {(names.Count == 1 ? "the sandbox" : "the sandboxes")} of {listed}, with all answers and results. {backup} {advice}");
        if (!call.Parsed.GetValue(Yes) && !Console.IsInputRedirected && !Console.IsErrorRedirected)
        {
            error.WriteLine($"Press Ctrl+C within {SecondsToStop} seconds to stop. Add --yes to skip this wait.");
            await Task.Delay(TimeSpan.FromSeconds(SecondsToStop), call.Cancellation);
        }
    }

    private static async Task<JsonObject?> AtStakeAsync(RemoteCall call)
    {
        try
        {
            return await call.GetAsync("reset/preview");
        }
        catch (EmulatorException)
        {
            // A server of the first release has no such route. Any other failure recurs in the command itself.
            return null;
        }
    }
}
