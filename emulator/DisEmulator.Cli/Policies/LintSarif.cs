namespace DisEmulator.Cli.Policies;

/// <summary>Findings as a SARIF 2.1.0 log, which code scanning shows beside the lines of a pull request.</summary>
internal static class LintSarif
{
    public static JsonObject Of(IReadOnlyList<FileFinding> findings)
    {
        List<string> rules = [.. findings.Select(finding => finding.Rule).Distinct()];
        var driver = new JsonObject { ["name"] = "dis-emulator policy lint", ["rules"] = new JsonArray([.. rules.Select(rule => new JsonObject { ["id"] = rule })]) };
        var run = new JsonObject
        {
            ["tool"] = new JsonObject { ["driver"] = driver },
            ["columnKind"] = "utf16CodeUnits",
            ["results"] = new JsonArray([.. findings.Select(finding => Result(finding, rules.IndexOf(finding.Rule)))]),
        };
        return new JsonObject { ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json", ["version"] = "2.1.0", ["runs"] = new JsonArray(run) };
    }

    private static JsonObject Result(FileFinding finding, int ruleIndex)
    {
        var place = new JsonObject
        {
            ["artifactLocation"] = new JsonObject { ["uri"] = UriOf(finding.File) },
            ["region"] = new JsonObject
            {
                ["startLine"] = finding.Start.Line,
                ["startColumn"] = finding.Start.Column,
                ["endLine"] = finding.Last.Line,
                ["endColumn"] = finding.Last.Column + 1,
            },
        };
        return new JsonObject
        {
            ["ruleId"] = finding.Rule,
            ["ruleIndex"] = ruleIndex,
            ["level"] = finding.SeverityName,
            ["message"] = new JsonObject { ["text"] = finding.MessageWithHelp },
            ["locations"] = new JsonArray(new JsonObject { ["physicalLocation"] = place }),
        };
    }

    // Code scanning finds a file by its path from the repository's root, where the command is run.
    private static string UriOf(string path)
    {
        var steps = Path.GetRelativePath(".", path).Split(Path.DirectorySeparatorChar);
        return steps[0] == ".." ? new UriBuilder("file", "") { Path = Path.GetFullPath(path) }.Uri.AbsoluteUri : string.Join('/', steps.Select(Uri.EscapeDataString));
    }
}
