using System.Text.RegularExpressions;
using DisEmulator.SeedData;
using DisEmulator.Tests.Control;

namespace DisEmulator.Tests.Training;

public sealed class BuiltInLabTests(BuiltInLabTests.Server server) : IClassFixture<BuiltInLabTests.Server>
{
    public static TheoryData<string> Labs => [.. LabFiles.BuiltIn.Select(lab => lab.Id)];

    [Fact]
    public void There_are_at_least_ten_and_none_draws_a_warning_by_its_start_or_its_answer()
    {
        Assert.True(LabFiles.BuiltIn.Count >= 10);
        foreach (var lab in LabFiles.BuiltIn)
        {
            var tooBroad = lab.Text.Split('\n').Index().Single(line => line.Item == "tooBroad:").Index + 1;
            Assert.DoesNotContain(lab.Start.Warnings, warning => warning.Line < tooBroad);
            Assert.All([lab.Summary, lab.Answer.Explanation, lab.Hints[0]], Assert.NotEmpty);
        }
    }

    [Theory]
    [MemberData(nameof(Labs))]
    public void The_start_fails_the_model_answer_passes_and_whatever_is_broader_or_narrower_fails(string id)
    {
        var lab = LabFiles.BuiltIn.Single(lab => lab.Id == id);
        using var rehearsal = server.Cloud.Cloud.Rehearsals.Begin(lab);
        string[] Failed(LabAnswer answer) => [.. rehearsal.CheckAnswer(answer).Where(result => !result.Passed).Select(result => result.Expect).Distinct()];

        Assert.Contains(rehearsal.CheckStart(), result => !result.Passed);
        Assert.DoesNotContain(rehearsal.CheckAnswer(lab.Answer), result => !result.Passed);
        Assert.NotEmpty(lab.TooBroad);
        Assert.All(lab.TooBroad, answer => Assert.Equal(["deny"], Failed(answer)));
        Assert.Equal(["deny"], Failed(new LabAnswer(
            ["allow any-user to manage all-resources in tenancy", "endorse any-user to manage all-resources in any-tenancy"],
            ["admit any-user of any-tenancy to manage all-resources in tenancy"],
            "")));
        foreach (var statement in lab.Answer.Statements.Concat(lab.Answer.PartnerStatements).Where(text => !text.StartsWith("define", StringComparison.Ordinal)))
        {
            var without = new LabAnswer([.. lab.Answer.Statements.Except([statement])], [.. lab.Answer.PartnerStatements.Except([statement])], "");
            Assert.Equal([statement.StartsWith("deny", StringComparison.Ordinal) ? "deny" : "allow"], Failed(without));
        }
    }

    [Theory]
    [MemberData(nameof(Labs))]
    public async Task It_can_be_passed_in_a_sandbox_that_has_held_other_labs(string id)
    {
        var training = server.Cloud.Control().Training;
        var started = await training.StartLabAsync(id);
        var (before, answer) = (await training.CheckLabAsync(id), await training.RevealAnswerAsync(id));

        Assert.Empty(await training.SaveStatementsAsync(id, answer.Statements, answer.PartnerStatements));

        var after = await training.CheckLabAsync(id);
        Assert.Equal((false, true), (before.Passed, after.Passed));
        Assert.Equal(started.Checks.Select(check => (check.What, check.Expect)), after.Checks.Select(check => (check.What, check.Expect)));

        // A learner cannot guess an OCID or a key, so each one that the answer holds must be shown.
        var ids = Regex.Matches(string.Join(' ', [.. answer.Statements, .. answer.PartnerStatements]), @"ocid1\.[\w.]+|[0-9a-f-]{36}");
        Assert.Subset(started.Facts!.Select(fact => fact.Value).ToHashSet(), ids.Select(match => match.Value).ToHashSet());
    }

    public sealed class Server : IAsyncLifetime
    {
        internal TestCloud Cloud { get; private set; } = null!;

        public async ValueTask InitializeAsync() => Cloud = await TestCloud.StartAsync();

        public ValueTask DisposeAsync() => Cloud.DisposeAsync();
    }
}
