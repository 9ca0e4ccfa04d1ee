using System.Text.RegularExpressions;
using DisEmulator.Policy;
using DisEmulator.SeedData;

namespace DisEmulator.Cli.Policies;

/// <summary>What lint found in one file.</summary>
internal sealed partial record LintedFile(int Statements, IReadOnlyList<FileFinding> Findings)
{
    /// <summary>Twice what a tenancy can hold.</summary>
    private const int MaxStatements = 2 * PolicyLimits.PoliciesPerTenancy * PolicyLimits.StatementsPerPolicy;

    private const string OcidStart = "ocid1.";

    /// <exception cref="ScenarioException">The file cannot be read, or is not one to lint.</exception>
    public static LintedFile Read(string path)
    {
        var name = path == "-" ? "<stdin>" : path;
        var text = path == "-" ? TextFile.Read(Console.OpenStandardInput(), name, ImportFile.MaxBytes) : TextFile.Read(path, ImportFile.MaxBytes);
        if (ScenarioKey().IsMatch(text))
        {
            throw new ScenarioException(new Place(name, 0, 0), "this is a scenario or a policy test file; `policy check`, `policy test` and `serve` check its statements as they load it");
        }

        var file = StatementFile.Parse(text);
        if (file.Error is { Position: var position } error)
        {
            return new LintedFile(0, [new FileFinding(name, file.Line(position.Line), position, position, LintSeverity.Error, "syntax", error.Message, null)]);
        }

        if (file.Statements.Count > MaxStatements)
        {
            throw new ScenarioException(new Place(name, 0, 0), $"there are {file.Statements.Count:N0} statements; the limit for one file is {MaxStatements:N0}");
        }

        var findings = PolicyLinter.Lint([.. file.Policies.Select(policy => new PolicyDocument(
            "", policy.Name ?? "", policy.CompartmentId ?? "", [.. policy.Statements.Select(statement => WithStandIns(statement.Text))]))]);
        return new LintedFile(file.Statements.Count, [.. findings.Select(finding => Locate(name, file, finding)), .. file.Unknown.Select(unknown => Unchecked(name, file, unknown))]);
    }

    private static FileFinding Unchecked(string name, StatementFile file, StatementFileError unknown) => new(
        name, file.Line(unknown.Position.Line), unknown.Position, unknown.Position, LintSeverity.Warning, "unknown-until-apply", $"{unknown.Message}, and so not checked",
        "apply the plan to the emulator, and lint its state");

    private static FileFinding Locate(string name, StatementFile file, LintFinding finding)
    {
        SourceStatement Statement(StatementIndex index) => file.Policies[index.Policy].Statements[index.Statement];
        var (statement, span) = (Statement(finding.Index), finding.Span);
        var (start, last) = (statement.Locate(span.Start), statement.Locate(Math.Max(span.Start, span.End - 1)));
        var help = finding.Related is { } related ? $"that statement is on line {Statement(related).Start.Line}" : finding.Help;
        return new FileFinding(name, file.Line(start.Line), start, last, finding.Severity, finding.Rule, finding.Message, help);
    }

    // A scenario's policy file may hold placeholders. An OCID of the same length keeps every span in its place.
    private static string WithStandIns(string statement) => Placeholder().Replace(
        statement, match => OcidStart + string.Concat(match.Value.Skip(OcidStart.Length).Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_')));

    [GeneratedRegex(@"\$\{[\w/.-]{1,200}:[^{}']{1,400}\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex("^(tenancies|cases):", RegexOptions.Multiline)]
    private static partial Regex ScenarioKey();
}
