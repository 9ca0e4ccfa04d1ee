using System.Text.RegularExpressions;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Training;

/// <summary>Labs laid out for a terminal. Prose is wrapped; statements and OCIDs never are, so that they can be copied.</summary>
internal static partial class LabText
{
    public static string List(JsonObject labs) => Table(labs.Objects("items").Select(lab => new[]
    {
        $"{(lab.Flag("isCurrent") == true ? '*' : ' ')} {lab.Text("id")}",
        lab.Text("progress", "status") is var status && status == LabProgress.New ? "" : status,
        lab.Text("title"),
    }));

    public static string Whole(JsonObject lab)
    {
        IEnumerable<string> Checks(string expect) => lab.Objects("checks").Where(check => check.Text("expect") == expect).Select(check => check.Text("what")!);
        var files = lab.Flag("usesPartner") == true ? "FILE --partner FILE" : "FILE";
        return Paragraphs(
            $"{lab.Text("title")} ({lab.Text("id")})",
            Wrap(lab.Text("goal")!),
            Section("Must be allowed:", Checks(LabCheckInfo.Allow)),
            Section("Must stay refused:", Checks(LabCheckInfo.Deny)),
            Section("You may need:", Lines(Table(lab.Objects("facts").Select(fact => new[] { fact.Text("name"), fact.Text("value") })))),
            Section("Your statements:", lab.Texts("statements")),
            Section("Your statements in the partner tenancy:", lab.Texts("partnerStatements")),
            lab.Flag("isCurrent") == true
                ? $"Your tenancy is {lab.Text("tenancy")}. Write statements in a file, and run `dis-emulator lab check {files}`.\nIf you are stuck: `dis-emulator lab hint`."
                : $"To begin: `dis-emulator lab start {lab.Text("id")}`.");
    }

    public static string Result(JsonObject result, bool explains)
    {
        IEnumerable<string> Of(JsonObject check)
        {
            var line = $"{(check.Text("expect") == LabCheckInfo.Allow ? "must be allowed" : "must be refused")}: {check.Text("what")}";
            var why = explains ? [.. Lines(check.Text("explanation")!), ""] : Lines(check.Text("summary")!);
            return check.Flag("passed") == true ? [$"ok    {line}"] : why.Select(text => $"        {text}".TrimEnd()).Prepend($"FAIL  {line}");
        }

        var count = Tally(result);
        return Paragraphs(
            string.Join('\n', result.Objects("checks").SelectMany(Of)).TrimEnd(),
            result.Flag("passed") == true ? $"{count} The lab is passed." : explains ? count : $"{count} Add --explain to see why in full.");
    }

    public static string History(JsonObject history) => history.Objects("items").Any()
        ? Paragraphs([.. history.Objects("items").Select(Earlier)])
        : "No answer to this lab is kept yet. Each check keeps one, and so does leaving the lab.";

    public static string Answer(JsonObject answer) => Paragraphs(
        Section("In your tenancy:", answer.Texts("statements")),
        Section("In the partner tenancy:", answer.Texts("partnerStatements")),
        Wrap(answer.Text("explanation")!));

    /// <summary>A blank line ends a paragraph, and other line ends are spaces.</summary>
    public static string Wrap(string text) =>
        Paragraphs([.. text.Split("\n\n").Select(paragraph => string.Join('\n', Line().Matches(paragraph.Replace('\n', ' ')).Select(line => line.Value)))]);

    public static string Table(IEnumerable<string?[]> rows)
    {
        var all = rows.ToList();
        int[] widths = [.. Enumerable.Range(0, all.FirstOrDefault()?.Length ?? 0).Select(column => all.Max(row => row[column]?.Length ?? 0))];
        return string.Join('\n', all.Select(row => string.Join("  ", row.Select((cell, column) => (cell ?? "").PadRight(widths[column]))).TrimEnd()));
    }

    private static string Tally(JsonObject result) =>
        $"{result.Objects("checks").Count(check => check.Flag("passed") == true)} of {result.Objects("checks").Count()} checks passed.";

    private static string Earlier(JsonObject answer)
    {
        string[] sections =
        [
            answer.Integer("attempt") is { } number ? $"Attempt {number}, {answer.Text("time")}: {Tally(answer)}" : $"Left unchecked, {answer.Text("time")}",
            Section("Statements:", answer.Texts("statements")),
            Section("Statements in the partner tenancy:", answer.Texts("partnerStatements")),
            .. answer.Objects("policies").Select(policy => Section($"The policy {policy.Text("name")}:", policy.Texts("statements"))),
            .. answer.Objects("dynamicGroups").Select(group => Section($"The dynamic group {group.Text("name")}:", [group.Text("matchingRule")!])),
            Section("Failed:", answer.Objects("checks").Where(check => check.Flag("passed") == false).Select(check => $"{check.Text("what")}: {check.Text("summary")}")),
        ];
        return string.Join('\n', sections.Where(section => section.Length > 0));
    }

    private static string[] Lines(string text) => text.Length == 0 ? [] : text.Split('\n');

    private static string Section(string heading, IEnumerable<string> lines) => lines.Any() ? string.Join("\n  ", lines.Prepend(heading)) : "";

    private static string Paragraphs(params string[] paragraphs) => string.Join("\n\n", paragraphs.Where(paragraph => paragraph.Length > 0));

    [GeneratedRegex(@"\S(.{0,98}\S)?(?=\s|$)|\S+")]
    private static partial Regex Line();
}
