using DisEmulator.SeedData;

namespace DisEmulator.Tests.Training;

/// <summary>Grades the honest and the unsafe answers of lab-answers.txt.</summary>
public sealed class LabAnswerTests(BuiltInLabTests.Server server) : IClassFixture<BuiltInLabTests.Server>
{
    private const string Partner = "partner: ";

    [Theory]
    [MemberData(nameof(BuiltInLabTests.Labs), MemberType = typeof(BuiltInLabTests))]
    public void Honest_answers_pass_and_each_other_is_told_one_thing_that_is_wrong(string id)
    {
        var lab = LabFiles.BuiltIn.Single(lab => lab.Id == id);
        using var rehearsal = server.Cloud.Cloud.Rehearsals.Begin(lab);
        var answers = AnswersTo(lab);

        Assert.Equal(2, answers.DistinctBy(answer => answer.Heading == "pass").Count());
        Assert.All(answers, answer =>
        {
            var results = rehearsal.CheckAnswer(Expanded(lab, answer.Lines));
            var failures = string.Join('\n', results.Skip(answer.Heading == "pass" ? 0 : lab.Checks.Count).Where(result => !result.Passed).Select(result => result.Summary));
            Assert.True(answer.Heading == "pass" ? failures.Length == 0 : failures.Contains(answer.Heading["fail ".Length..], StringComparison.Ordinal), $"{answer.Lines[^1]}\n{failures}");
        });
    }

    private static List<(string Heading, List<string> Lines)> AnswersTo(Lab lab)
    {
        var lines = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Training", "lab-answers.txt")).SkipWhile(line => line != $"== {lab.Id}").Skip(1).TakeWhile(line => line.Length > 0);
        List<(string Heading, List<string> Lines)> answers = [];
        List<(string Name, string Text)> shorthands = [];
        foreach (var line in lines)
        {
            if (line[0] == ' ')
            {
                answers[^1].Lines.Add(shorthands.Aggregate(line.Trim(), (text, shorthand) => text.Replace(shorthand.Name, shorthand.Text, StringComparison.Ordinal)));
            }
            else if (char.IsUpper(line[0]) && line.Split(" = ", 2) is [var name, var text])
            {
                shorthands.Add(("$" + name, text));
            }
            else
            {
                answers.Add((line, []));
            }
        }

        return answers;
    }

    private static LabAnswer Expanded(Lab lab, List<string> lines)
    {
        IReadOnlyList<string> Half(IReadOnlyList<string> model, bool isPartners) =>
        [
            .. lines.Contains("+") ? model : [],
            .. lines.Where(line => line != "+" && line.StartsWith(Partner, StringComparison.Ordinal) == isPartners)
                .Select(line => new ScenarioNames(lab.Start).Expand(line[(isPartners ? Partner.Length : 0)..], (_, message) => Assert.Fail(message))!),
        ];
        return new(Half(lab.Answer.Statements, isPartners: false), Half(lab.Answer.PartnerStatements, isPartners: true), "");
    }
}
