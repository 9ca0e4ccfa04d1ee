using System.CommandLine;
using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy diff OLD NEW</c></summary>
internal static class DiffCommand
{
    private const string Markdown = "markdown";

    public static Command Create()
    {
        var oldPath = new Argument<string>("OLD") { Description = "The scenario or the policy file before the change." };
        var newPath = new Argument<string>("NEW") { Description = "The same after it." };
        var scenario = new Option<string>("--scenario") { Description = "The scenario that two policy files are added to; the built-in one unless given.", HelpName = "FILE" };
        var failOn = new Option<string>("--fail-on") { Description = "The changes that give exit code 1. What is undecided counts as gained or lost.", DefaultValueFactory = _ => "any" };
        failOn.AcceptOnlyFromAmong("any", "gained", "lost");
        var format = new FormatOption((Markdown, "a pull request"));
        var command = new Command("diff", "Prove who gains or loses what between two scenarios, or two policy files.") { oldPath, newPath, scenario, failOn, format };
        command.SetAction(parsed =>
        {
            var worlds = DiffInput.Read([parsed.GetValue(oldPath)!, parsed.GetValue(newPath)!], parsed.Text(scenario), parsed.GetValue(scenario) is not null, parsed.Error());
            var changes = AccessDiff.Between(worlds[0].Engine, worlds[1].Engine, worlds[0].Workspaces, worlds[1].Workspaces);
            var (gains, loses) = (changes.Any(change => change.Gains), changes.Any(change => change.Kind is AccessChangeKind.Lost or AccessChangeKind.Changed));
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(new JsonObject
                {
                    ["gained"] = gains,
                    ["lost"] = loses,
                    ["undecided"] = changes.Any(change => change.IsUndecided),
                    ["changes"] = new JsonArray([.. changes.Select(ToJson)]),
                });
            }
            else
            {
                (parsed.GetValue(format) == Markdown ? DiffMarkdown.Write : (Action<IReadOnlyList<AccessChange>, TextWriter>)DiffText.Write)(changes, parsed.Output());
            }

            var fails = parsed.GetValue(failOn) switch
            {
                "gained" => gains,
                "lost" => loses,
                _ => gains || loses,
            };
            return fails ? ExitCode.No : ExitCode.Yes;
        });
        return command;
    }

    private static JsonObject ToJson(AccessChange change)
    {
        var json = new JsonObject
        {
            ["principal"] = change.Principal,
            ["compartment"] = change.Compartment,
            ["change"] = change.Kind.ToString().ToLowerInvariant(),
            ["undecided"] = change.IsUndecided,
            ["operations"] = new JsonArray([.. change.Operations.Select(operation => JsonValue.Create(operation.Name))]),
            ["unlisted"] = new JsonArray([.. change.Unlisted.Select(name => JsonValue.Create(name))]),
            ["before"] = AccessOutput.ToJson(change.Before),
            ["after"] = AccessOutput.ToJson(change.After),
        };
        foreach (var (name, example) in new[] { ("gainedExample", change.GainedExample), ("lostExample", change.LostExample) }.Where(member => member.Item2 is not null))
        {
            json[name] = ToJson(example!);
        }

        return json;
    }

    // As in a case of `policy test`, a variable with several values has a list.
    private static JsonObject ToJson(AccessExample example)
    {
        var json = new JsonObject(example.Options().Where(option => option.Option != "with").Select(option => KeyValuePair.Create(option.Option, (JsonNode?)option.Value)));
        json.Insert(3, "with", new JsonObject(example.With.GroupBy(variable => variable.Name, variable => (JsonNode?)variable.Value)
            .Select(values => KeyValuePair.Create(values.Key, values.Count() == 1 ? values.First() : new JsonArray([.. values])))));
        return json;
    }
}
