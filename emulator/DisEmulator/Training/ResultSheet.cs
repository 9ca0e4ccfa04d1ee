using System.Globalization;
using System.Text.RegularExpressions;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>A class's results as CSV, with a row for each learner and lab.</summary>
internal static partial class ResultSheet
{
    private static readonly string[] _headings =
        ["learner", "lab", "status", "attempts", "checks passed", "checks", "saw the answer", "started", "passed", "failed checks", "statements", "partner statements", "other policies"];

    /// <summary>It begins with a byte order mark, without which Excel garbles names that are not ASCII.</summary>
    public static string Of(StoreState state, IReadOnlyList<Lab> labs)
    {
        var rows = Sandbox.All(state).SelectMany(sandbox => labs.Select(lab => lab.Id).Union(sandbox.StartedLabIds).Select(id => Row(state, sandbox, id)));
        return '\uFEFF' + string.Concat(rows.Prepend(_headings).Select(row => string.Join(',', row.Select(Cell)) + "\r\n"));
    }

    // The answer that counts is the newest that passed, or else the newest that was checked, or else whatever was written.
    private static string[] Row(StoreState state, Sandbox sandbox, string labId)
    {
        var (progress, answers) = (sandbox.ProgressIn(labId), KeptAnswers.Of(state, sandbox, labId).ToList());
        var answer = answers.Find(one => one.Flag("passed") == true) ?? answers.Find(one => one.Flag("passed") == false)
            ?? (sandbox.CurrentLabId == labId && sandbox.CurrentLab(state) is { } lab ? LabWork.In(state, sandbox, lab) : answers.FirstOrDefault());
        var checks = answer.Objects("checks").ToList();
        return
        [
            sandbox.Name, labId, progress.Status, Figure(progress.Attempts),
            Figure(checks.Count > 0 ? checks.Count(check => check.Flag("passed") == true) : progress.ChecksPassed), Figure(checks.Count > 0 ? checks.Count : progress.ChecksTotal),
            progress.SawAnswer ? "yes" : "no", progress.StartedAt?.ToWire() ?? "", progress.PassedAt?.ToWire() ?? "",
            string.Join('\n', checks.Where(check => check.Flag("passed") == false).Select(check => check.Text("what"))),
            string.Join('\n', answer.Texts("statements")), string.Join('\n', answer.Texts("partnerStatements")),
            string.Join('\n', answer.Objects("policies").SelectMany(policy => policy.Texts("statements"))),
        ];
    }

    private static string Figure(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Cell(string text) => $"\"{FormulaStart().Replace(text, "'$0").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    // A spreadsheet that splits at semicolons or tabs ignores these quotes, so a cell may also begin after one of them.
    [GeneratedRegex("""(?<=\A|[;\t\r\n])[ "]*[=+\-@]""")]
    private static partial Regex FormulaStart();
}
