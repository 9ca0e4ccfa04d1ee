using System.CommandLine;
using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy lint FILE...</c></summary>
internal static class LintCommand
{
    private const string Sarif = "sarif";

    public static Command Create()
    {
        var paths = new Argument<string[]>("FILE")
        {
            Description = "Statements as text, policies as the OCI CLI prints them, or what `terraform show -json` prints. - is standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = new FormatOption((Sarif, "code scanning"));
        var command = new Command("lint", "Find errors in statements, and what they are unlikely to mean.") { paths, format };
        command.SetAction(parsed =>
        {
            var files = PolicyCommand.ReadAll(parsed.GetValue(paths)!, LintedFile.Read);
            var (statements, findings) = (files.Sum(file => file.Statements), files.SelectMany(file => file.Findings).ToList());
            var errors = findings.Count(finding => finding.Severity == LintSeverity.Error);
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(new JsonObject { ["statements"] = statements, ["findings"] = new JsonArray([.. findings.Select(finding => finding.ToJson())]) });
            }
            else if (parsed.GetValue(format) == Sarif)
            {
                parsed.Output().WriteJson(LintSarif.Of(findings));
            }
            else
            {
                findings.ForEach(finding => finding.Write(parsed.Output()));
                parsed.Output().WriteLine(
                    $"{PolicyCommand.Count(statements, "statement")}, {PolicyCommand.Count(errors, "error")}, {PolicyCommand.Count(findings.Count - errors, "warning")}");
            }

            return errors == 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }
}
