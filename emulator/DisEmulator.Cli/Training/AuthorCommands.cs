using System.CommandLine;
using DisEmulator.Cli.Policies;
using DisEmulator.Hosting;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Training.Checking;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Training;

/// <summary><c>lab verify</c> and <c>lab export</c>, for whoever writes labs. They need no server.</summary>
internal static class AuthorCommands
{
    public static Command Verify()
    {
        var paths = new Argument<string[]>("PATH") { Arity = ArgumentArity.ZeroOrMore, Description = "A lab file, or a directory of them. Default: the built-in labs." };
        var format = new FormatOption();
        var command = new Command("verify", "Prove that a lab's start fails, its model answer passes and its too broad answers fail.") { paths, format };
        command.SetAction(async (parsed, _) =>
        {
            var labs = parsed.GetValue(paths) is [_, ..] given ? LabFiles.Read(given) : LabFiles.BuiltIn;
            PolicyCommand.Warn(labs.SelectMany(lab => lab.Start.Warnings), parsed.Error());
            var verdicts = await VerifyAsync(labs);
            var failed = verdicts.Count(verdict => verdict.Faults.Count > 0);
            if (format.IsJson(parsed))
            {
                var items = verdicts.Select(verdict => new JsonObject { ["id"] = verdict.Id, ["faults"] = verdict.Faults.ToJsonArray() });
                parsed.Output().WriteJson(new JsonObject { ["passed"] = labs.Count - failed, ["failed"] = failed, ["labs"] = items.ToJsonArray() });
            }
            else
            {
                verdicts.ForEach(verdict => parsed.Output().WriteLine(string.Join("\n        ", verdict.Faults.Prepend($"{(verdict.Faults.Count == 0 ? "ok  " : "FAIL")}  {verdict.Id}"))));
                parsed.Output().WriteLine($"{labs.Count - failed} passed, {failed} failed");
            }

            return failed == 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    public static Command Export()
    {
        var (directory, format) = (new Argument<string>("DIR") { Description = "It is made if need be. No file in it is replaced." }, new FormatOption());
        var command = new Command("export", "Write the built-in labs' files, to start your own from.") { directory, format };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetValue(directory) is { Length: > 0 } given ? given : throw new CommandException("DIR is empty.");
            var files = LabFiles.BuiltInTexts().Select(file => (Path: Path.Combine(folder, file.Name), file.Text)).ToList();
            if (files.Find(file => Path.Exists(file.Path)).Path is { } taken)
            {
                throw new CommandException($"{taken} exists already, so nothing was written.");
            }

            Directory.CreateDirectory(folder);
            files.ForEach(file => File.WriteAllText(file.Path, file.Text));
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(new JsonObject { ["files"] = files.Select(file => file.Path).ToJsonArray() });
            }
            else
            {
                parsed.Output().WriteLine($"Wrote {files.Count} labs to {folder}. Offer them with `dis-emulator serve --labs`.");
            }
        });
        return command;
    }

    // The checks need the gate and the handlers, but no port.
    private static async Task<List<(string Id, IReadOnlyList<string> Faults)>> VerifyAsync(IEnumerable<Lab> labs)
    {
        var scratch = PrivateFiles.TemporaryFolder("dis-emulator-labs-");
        try
        {
            var scenario = ScenarioReader.ReadText("tenancies: [author]", "verify");
            using var cloud = await Cloud.OpenAsync(new ServerOptions { DataDirectory = scratch.FullName, IsInMemory = true, Scenario = scenario });
            return [.. labs.Select(lab => (lab.Id, LabVerifier.FaultsOf(cloud.Rehearsals, lab)))];
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
