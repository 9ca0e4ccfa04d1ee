using System.CommandLine;
using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy diff OLD NEW</c></summary>
internal static class DiffCommand
{
    private const int Width = 110;

    public static Command Create()
    {
        var oldPath = new Argument<string>("OLD") { Description = "The scenario before the change." };
        var newPath = new Argument<string>("NEW") { Description = "The scenario after it." };
        var format = new FormatOption();
        var command = new Command("diff", "Show who gains or loses what between two scenarios.") { oldPath, newPath, format };
        command.SetAction(parsed =>
        {
            var worlds = PolicyCommand.ReadAll([parsed.GetValue(oldPath)!, parsed.GetValue(newPath)!], path => PolicyCommand.Load(path, parsed.Error()));
            var changes = AccessDiff.Between(worlds[0].Engine, worlds[1].Engine, worlds[0].Workspaces, worlds[1].Workspaces).ToList();
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(new JsonObject { ["changes"] = new JsonArray([.. changes.Select(ToJson)]) });
            }
            else
            {
                foreach (var (change, previous) in changes.Zip(changes.Prepend(null)))
                {
                    Write(change, isRepeat: change.Operations.Count > 1 && previous?.Operations.SequenceEqual(change.Operations) == true, parsed.Output());
                }

                var principals = changes.DistinctBy(change => change.Principal).Count();
                parsed.Output().WriteLine(principals == 0 ? "No change in access." : $"Access changes for {PolicyCommand.Count(principals, "principal")}.");
            }

            return changes.Count == 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static void Write(AccessChange change, bool isRepeat, TextWriter output)
    {
        var verb = change.Kind switch
        {
            AccessChangeKind.Gained => "gains",
            AccessChangeKind.Lost => "loses",
            AccessChangeKind.Changed => "has another condition on",
            _ => "sees no change to",
        };
        output.WriteLine(PlainText.Escape($"{change.Principal} {verb} {(isRepeat ? "the same " : "")}{PolicyCommand.Count(change.Operations.Count, "operation")} in {change.Compartment}"));
        if (!isRepeat)
        {
            WriteWrapped(change.Operations, output);
        }

        Write("was", change.Before, output);
        Write("now", change.After, output);
        output.WriteLine();
    }

    private static void Write(string when, Access access, TextWriter output)
    {
        output.WriteLine($"  {when}: {AccessOutput.Describe(access)}");
        foreach (var source in access.Sources)
        {
            output.WriteLine($"       {AccessOutput.Describe(source)}");
        }
    }

    private static void WriteWrapped(IEnumerable<Operation> operations, TextWriter output)
    {
        var line = " ";
        foreach (var operation in operations)
        {
            if (line.Length + operation.Name.Length >= Width)
            {
                output.WriteLine(line);
                line = " ";
            }

            line += $" {operation}";
        }

        output.WriteLine(line);
    }

    private static JsonObject ToJson(AccessChange change) => new()
    {
        ["principal"] = change.Principal,
        ["compartment"] = change.Compartment,
        ["change"] = change.Kind.ToString().ToLowerInvariant(),
        ["operations"] = new JsonArray([.. change.Operations.Select(operation => JsonValue.Create(operation.Name))]),
        ["before"] = AccessOutput.ToJson(change.Before),
        ["after"] = AccessOutput.ToJson(change.After),
    };
}
