using System.CommandLine;
using DisEmulator.Cli.Policies;
using DisEmulator.Cli.Remote;
using DisEmulator.Policy;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Scenarios;

/// <summary><c>scenario import</c> and <c>scenario export</c>. Standard output is the scenario alone.</summary>
internal static class ScenarioCommand
{
    public static Command Create() => new("scenario", "Make a scenario from a real tenancy, or from a running emulator.") { Import(), Export() };

    private static Command Import()
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "What the OCI CLI lists, or what `terraform show -json` prints, in any order. A folder stands for its .json files, and - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var name = new Option<string>("--name") { HelpName = "NAME", Description = "What to call the tenancy. Default: what the files say." };
        var region = new Option<string>("--region") { HelpName = "REGION", Description = "Its region. Default: that of its workspaces, or its home region." };
        var format = new FormatOption();
        var command = new Command("import", "Print a scenario with the real OCIDs, and say what was left out or made up.") { paths, name, region, format };
        command.SetAction(parsed =>
        {
            var files = PolicyCommand.ReadAll(parsed.GetValue(paths)!.SelectMany(Expand).Distinct(), Read);
            return Print(parsed, ScenarioImport.Of(files, Checked(parsed.GetValue(name)), KnownRegion(parsed.GetValue(region))), format.IsJson(parsed));
        });
        return command;
    }

    private static RemoteCommand Export() => new("export", "Print the tenancies of a running emulator as a scenario, without the content of workspaces and buckets.", async call =>
    {
        var answer = await call.GetAsync("scenario");
        List<ImportNote> notes = [.. answer.Objects("notes").Select(note => new ImportNote(note.Flag("isWarning") == true, note.Text("text")!))];
        return Print(call.Parsed, new ScenarioImport(answer["scenario"]!.AsObject(), notes), call.IsJson);
    });

    private static int Print(ParseResult parsed, ScenarioImport made, bool isJson)
    {
        if (isJson)
        {
            parsed.Output().WriteJson(made.Scenario);
        }
        else
        {
            parsed.Output().Write(made.ToYaml());
        }

        foreach (var note in made.Notes)
        {
            parsed.Error().WriteLine(note.ToString());
        }

        if (made.Notes.Any(note => note.IsWarning))
        {
            parsed.Error().WriteLine("Each warning is a way in which this scenario may allow more than the real tenancy.");
        }

        return ExitCode.Yes;
    }

    // PowerShell leaves a wildcard to the program.
    private static IEnumerable<string> Expand(string path)
    {
        var (folder, pattern) = Directory.Exists(path) ? (path, "*.json") : (Path.GetDirectoryName(path), Path.GetFileName(path));
        var found = pattern.Contains('*') && !File.Exists(path) && (folder is "" || Directory.Exists(folder))
            ? Directory.GetFiles(folder is "" ? "." : folder!, pattern, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            : [path];
        return found.Length > 0 ? found : throw new CommandException($"No file matches {Path.Combine(folder!, pattern)}.");
    }

    private static ImportFile Read(string path) => path == "-"
        ? new("<stdin>", TextFile.Read(Console.OpenStandardInput(), "<stdin>", ImportFile.MaxBytes))
        : new(path, TextFile.Read(path, ImportFile.MaxBytes));

    private static string? Checked(string? name) => name is not null && NameRule.Identity.FaultOf(name) is { } fault ? throw new CommandException($"--name {fault}") : name;

    private static string? KnownRegion(string? name) => name is null ? null
        : Regions.All.FirstOrDefault(region => Lookup.Same(region.Name, name) || Lookup.Same(region.Key, name))?.Name
        ?? throw new CommandException($"--region: there is no region {Wording.Quote(name)}{Wording.Hint(name, Regions.All.Select(region => region.Name))}");
}
