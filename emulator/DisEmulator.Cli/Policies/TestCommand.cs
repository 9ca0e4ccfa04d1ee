using System.CommandLine;
using DisEmulator.Policy;
using DisEmulator.SeedData;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy test FILE...</c></summary>
internal static class TestCommand
{
    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE") { Description = "Policy test files, in YAML or JSON.", Arity = ArgumentArity.OneOrMore };
        var format = new FormatOption();
        var command = new Command("test", "Check that calls are decided as expected.") { paths, format };
        command.SetAction(parsed =>
        {
            var files = PolicyCommand.ReadAll(parsed.GetValue(paths)!, PolicyTestReader.ReadFile);
            PolicyCommand.Warn(files.SelectMany(file => file.Warnings).Distinct(), parsed.Error());
            var now = TimeProvider.System.GetUtcNow();
            var results = files.SelectMany(file => file.Cases).Select(one => one.Run(now)).ToList();
            var failures = results.FindAll(result => !result.Passed);
            var passed = results.Count - failures.Count;
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(new JsonObject { ["passed"] = passed, ["failed"] = failures.Count, ["cases"] = new JsonArray([.. results.Select(ToJson)]) });
            }
            else
            {
                failures.ForEach(failure => Write(failure, parsed.Output()));
                parsed.Output().WriteLine($"{passed} passed, {failures.Count} failed");
            }

            return failures.Count == 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static string Verdict(bool allowed) => allowed ? "allow" : "deny";

    private static void Write(PolicyCaseResult failure, TextWriter output)
    {
        var (place, expected) = (failure.Case.Place, failure.Case.ExpectsAllow);
        output.WriteLine(PlainText.Escape($"{place.File}:{place.Line}: FAILED {failure.Case.Name}: expected {Verdict(expected)}, got {Verdict(!expected)}"));
        foreach (var line in failure.Surprise!.ToText().TrimEnd().Split('\n'))
        {
            output.WriteLine($"  {line}".TrimEnd());
        }

        output.WriteLine();
    }

    private static JsonObject ToJson(PolicyCaseResult result) => new()
    {
        ["name"] = result.Case.Name,
        ["file"] = result.Case.Place.File,
        ["line"] = result.Case.Place.Line,
        ["passed"] = result.Passed,
        ["expected"] = Verdict(result.Case.ExpectsAllow),
        ["actual"] = Verdict(result.Case.ExpectsAllow == result.Passed),
        ["explanation"] = result.Surprise?.ToText(),
    };
}
