using System.Text.Json;
using DisEmulator.Policy.Tests.Evaluation;
using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Explaining;

public sealed class ExplanationTests
{
    private const string Admin = "allow group Administrators to manage all-resources in tenancy";
    private const string Use = "allow group analysts to use dis-family in tenancy where ";
    private const string Call = "ana UpdateTask dev workspace.id=id.sales";

    internal static JsonNode Json(Explanation explanation)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            explanation.WriteJson(writer);
        }

        return JsonNode.Parse(stream.ToArray())!;
    }

    [Fact]
    public void A_refusal_reads_in_a_terminal()
    {
        var explanation = Given(
            Admin, "allow group analysts to read buckets in tenancy", "allow group analysts to read dis-family\n  in compartment data",
            Use + "target.workspace.id = 'id.payroll'").Explain(Call);
        Assert.Equal(
            """
            Refused: ana lacks DIS_WORKSPACE_OBJECT_UPDATE for UpdateTask in data:dev.

              who         ana, a user in analysts
              permission  DIS_WORKSPACE_OBJECT_UPDATE, part of `use dis-workspaces`
              variables   target.workspace.id = 'id.sales'

            Nearest statements:
              statement 4 of policy `p0`, attached to tenancy
                allow group analysts to use dis-family in tenancy where target.workspace.id = 'id.payroll'
                - target.workspace.id is 'id.sales', not 'id.payroll'
              statement 3 of policy `p0`, attached to tenancy
                allow group analysts to read dis-family in compartment data
                - the verb is too low: `read` does not include DIS_WORKSPACE_OBJECT_UPDATE, which needs `use`

            To allow it, add to the root compartment of acme:
              allow group analysts to {DIS_WORKSPACE_OBJECT_UPDATE} in compartment data:dev where all {target.workspace.id = 'id.sales', request.operation = 'UpdateTask'}
            """,
            explanation.ToText());
        Assert.Equal(
            "ana lacks DIS_WORKSPACE_OBJECT_UPDATE for UpdateTask in data:dev; nearest is statement 4 of policy `p0`: target.workspace.id is 'id.sales', not 'id.payroll'",
            explanation.Summary);
    }

    [Theory]
    [InlineData("allow group analysts to [read] dis-family in tenancy", Call, "verb", "needs `use`")]
    [InlineData("allow group analysts to use [dis-workspases] in tenancy", Call, "resourceType", "did you mean `dis-workspaces`?")]
    [InlineData("allow group analysts to use [dis-workspaces] in tenancy", "ana GetWorkRequest dev", "resourceType", "belongs to `dis-work-requests`")]
    [InlineData("allow group analysts to [{DIS_WORKSPACE_UPDATE}] in tenancy", Call, "permission", "does not include DIS_WORKSPACE_OBJECT_UPDATE")]
    [InlineData("allow group analysts to use dis-family in [compartment data:dev]", "ana GetTask data", "compartment", "holds in data:dev, and the target is in data; a grant flows down")]
    [InlineData("allow [group auditors] to use dis-family in tenancy", Call, "subject", "ana is not in `group auditors`")]
    [InlineData("allow [group analyst] to use dis-family in tenancy", Call, "subject", "did you mean `analysts`?")]
    [InlineData("allow [dynamic-group robots] to read objects in tenancy", "payroll GetObject dev", "subject", "resource.compartment.id is 'id.prod'")]
    [InlineData(Use + "all {request.region = 'iad', [request.operation != /Up*/]}", Call, "comparison", "is 'UpdateTask', which `!= /Up*/` rules out")]
    [InlineData(Use + "any {[target.workspace.id = 'a', target.workspace.id = 'b']}", Call, "comparison", "is 'id.sales', which is not among 'a', 'b'")]
    [InlineData(Use + "[target.workspace.createdBy = request.user.id]", Call + " workspace.createdBy=id.omar", "comparison", "is 'id.omar', and request.user.id is 'id.ana'")]
    [InlineData(Use + "[request.region = 'us-ashburn-1']", Call, "comparison", "three-letter key")]
    [InlineData(Use + "[request.utc-timestamp before '2030-01-01Z']", Call, "comparison", "is '2030-03-04T12:00:00Z', which is not before '2030-01-01Z'")]
    [InlineData(Use + "[target.workspace.id != 'x']", "ana ListWorkspaces dev", "absentVariable", "absent on ListWorkspaces, so the comparison is false, even though")]
    [InlineData(Use + "[target.workspce.id = 'id.sales']", Call, "absentVariable", "did you mean `target.workspace.id`?")]
    [InlineData(Use + "[request.networkSource.name = 'lab']", Call + " from=127.0.0.1", "absentVariable", "127.0.0.1 is in no network source")]
    [InlineData(Use + "[request.ad = 'x']", Call, "notEvaluated", "not emulated")]
    public void A_near_miss_marks_the_part_that_failed(string marked, string call, string kind, string words)
    {
        var (start, end) = (marked.IndexOf('['), marked.IndexOf(']') - 1);
        var nearest = Assert.Single(Json(Given(Admin, marked.Remove(start, 1).Remove(end, 1)).Explain(call))["nearest"]!.AsArray())!;
        var reason = Assert.Single(nearest["reasons"]!.AsArray())!;
        Assert.Equal((kind, start, end - start), ((string?)reason["kind"], (int)reason["start"]!, (int)reason["length"]!));
        Assert.Contains(words, (string?)reason["message"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Admin, "admin GetTask dev", "Granted by:\n  statement 1 of policy `p0`, attached to tenancy\n    " + Admin)]
    [InlineData(Admin + ";deny any-user to use dis-family in tenancy", "admin UpdateTask dev", "exempt from the deny in statement 2")]
    [InlineData(Admin, "ana UpdateTaskRun dev", "table of verbs lists it under DIS_WORKSPACE_OBJECT_EXECUTE")]
    [InlineData(Admin, "admin CreateExportRequest dev", "are inferred")]
    [InlineData(Use + "target.workspace.createdBy = request.user.id", Call + " workspace.createdBy=id.ana", "target.workspace.createdBy is inferred")]
    [InlineData(Admin, "ana HeadObject dev", "lacks OBJECT_INSPECT or OBJECT_READ")]
    [InlineData("allow any-user to use objects in tenancy", "ana RenameObject dev", "OBJECT_CREATE, part of `manage objects`: missing")]
    [InlineData(Admin, "ana GetNamespace acme", "needs no permission")]
    [InlineData(Admin, "ana ListApiKeys acme user.id=id.ana", "their own API keys")]
    [InlineData(Admin, "ana GetTask nowhere", "no such compartment")]
    [InlineData(Admin, "loner ListWorkspaces acme", "allow any-user to {DIS_WORKSPACE_INSPECT} in tenancy where request.user.id = 'id.loner'")]
    [InlineData(Admin, "ana MoveCompartment data", "to manage all-resources in compartment data where request.operation = 'MoveCompartment'")]
    public void The_text_says(string statements, string call, string words) =>
        Assert.Contains(words, Given(statements.Split(';')).Explain(call).ToText(), StringComparison.Ordinal);

    [Fact]
    public void A_deny_is_shown_and_no_allow_is_offered_against_it()
    {
        var explanation = Given("allow any-user to manage dis-family in tenancy", "deny group analysts to read dis-workspaces in tenancy").Explain(Call);
        Assert.Equal("ana is denied DIS_WORKSPACE_OBJECT_UPDATE for UpdateTask in data:dev, by statement 2 of policy `p0`", explanation.Summary);
        Assert.Contains("a deny of `read` also takes the levels above it", explanation.ToText(), StringComparison.Ordinal);
        Assert.Empty(explanation.Fixes);
    }

    [Fact]
    public void An_endorse_without_an_admit_is_mended_in_the_other_tenancy()
    {
        var explanation = Given("endorse group analysts to read buckets in any-tenancy").Explain("ana ListBuckets lake");
        Assert.Contains("endorse without admit", explanation.Summary, StringComparison.Ordinal);
        var fix = Assert.Single(explanation.Fixes);
        Assert.Equal("id.partner", fix.TenancyId);
        Assert.Equal(
            [
                "define tenancy acme as id.acme", "define group analysts as id.analysts",
                "admit group analysts of tenancy acme to {BUCKET_INSPECT} in compartment lake where request.operation = 'ListBuckets'",
            ],
            fix.Statements);
    }

    [Theory]
    [InlineData("AddUserToGroup acme group.name=auditors user.name=ana", "AddUserToGroup acme group.name=Administrators user.name=ana")]
    [InlineData("UpdatePolicy dev policy.name=mine", "UpdatePolicy dev policy.name=theirs")]
    [InlineData("CreateTaskRun dev workspace.id=w application.key=b", "CreateTaskRun dev workspace.id=w application.key=c")]
    public void The_fix_opens_that_resource_and_not_its_neighbour(string call, string neighbour)
    {
        const string Existing = "allow group analysts to use dis-workspaces in tenancy where target.application.key = 'a'";
        var mended = Given([Existing, .. Given(Existing).Explain($"ana {call}").Fixes.Single().Statements]);
        Assert.Equal((true, false), (mended.Allows($"ana {call}"), mended.Allows($"ana {neighbour}")));
    }

    [Fact]
    public void A_value_cannot_steer_the_terminal_or_add_to_the_fix()
    {
        var explanation = Given("allow any-user to read objects in tenancy where target.bucket.name = 'b'").Explain("ana GetObject dev bucket.name=x'}\u001B[2J\n");
        Assert.DoesNotContain(explanation.Summary, char.IsControl);
        Assert.Contains(@"target.bucket.name = 'x'}\u001B[2J\n'", explanation.ToText(), StringComparison.Ordinal);
        Assert.DoesNotContain("bucket", explanation.Fixes[0].Statements[0], StringComparison.Ordinal);
    }
}
