using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;
using DisEmulator.Policy.Tests.Properties;

namespace DisEmulator.Policy.Tests.Advice;

public sealed class LintTests
{
    private const string Read = "allow group a to read dis-family in tenancy";
    private const string Manage = "allow group a to manage dis-family in tenancy";

    [Theory]
    [InlineData("allow group a to mange dis-family in tenancy", "syntax", "mange", "`manage`")]
    [InlineData("allow group a to read dis-workspace in tenancy", "nonstandard", "dis-workspace", "`dis-workspaces`")]
    [InlineData("allow group a to read dis-worksapces in tenancy", "unknown-type", "dis-worksapces", "`dis-workspaces`")]
    [InlineData("allow group a to read dis-tasks in tenancy", "unknown-type", "dis-tasks", "covers all that is in them")]
    [InlineData("allow group a to read object-store-family in tenancy", "unknown-type", "object-store-family", "`object-family`")]
    [InlineData("allow group a to {OBJECT_READ, DIS_WORKSPCE_READ} in tenancy", "unknown-permission", "DIS_WORKSPCE_READ", "`DIS_WORKSPACE_READ`")]
    [InlineData(Manage + " where request.permission != 'DIS_WORKSPACE_DELET'", "unknown-permission", "'DIS_WORKSPACE_DELET'", "`DIS_WORKSPACE_DELETE`")]
    [InlineData(Read + " where request.operation in ('GetTask', 'GetWorkspce')", "unknown-operation", "'GetWorkspce'", "`GetWorkspace`")]
    [InlineData(Read + " where request.operation = /Fetch*/", "unknown-operation", "/Fetch*/", "matches no operation")]
    [InlineData(Read + " where target.workspce.id = 'ocid1.w'", "unknown-variable", "target.workspce.id", "`target.workspace.id`")]
    [InlineData(Read + " where request.principal.grop.tag.ops.team = 'x'", "unknown-variable", "request.principal.grop.tag.ops.team", "`request.principal.group.tag.ops.team`")]
    [InlineData("allow group a to use instances in tenancy where request.operaton = 'x'", "unknown-variable", "request.operaton", "`request.operation`")]
    [InlineData(Read + " where target.resource.tag.ops.stage = 'x'", "absent-variable", "target.resource.tag.ops.stage", "`target.resource.compartment.tag`")]
    [InlineData(Read + " where request.permission = 'DIS_WORKSPACE_UPDATE'", "outside-verb", "'DIS_WORKSPACE_UPDATE'", "`use dis-workspaces`")]
    [InlineData("allow group a to use objects in tenancy where request.operation = 'DeleteObject'", "outside-verb", "'DeleteObject'", "`manage objects`")]
    [InlineData("deny group a to manage objects in tenancy where request.permission = 'OBJECT_READ'", "outside-verb", "'OBJECT_READ'", "never holds")]
    [InlineData("allow any-user to read objects in tenancy", "open-to-all", "any-user", "add a condition")]
    [InlineData(Read + " where request.region = 'eu-frankfurt-1'", "region-name", "'eu-frankfurt-1'", "'FRA'")]
    [InlineData(Read + " where any {request.user.name != 'x', request.user.name != 'y'}", "always-true", "any {request.user.name != 'x', request.user.name != 'y'}", "`all`")]
    [InlineData(Manage + " where any {request.permission != /*DELETE*/, request.permission != /*MOVE*/}", "always-true", "any {request.permission != /*DELETE*/, request.permission != /*MOVE*/}", "`all`")]
    [InlineData(Read + " where all {request.user.name = /x*/, request.user.name = /y*/}", "never-true", "all {request.user.name = /x*/, request.user.name = /y*/}", "`any`")]
    [InlineData("allow group a to read dis-workspaces in tenancy where target.workspace.id != 'ocid1.w'", "shuts-out", "target.workspace.id", "ListWorkspaces, where")]
    [InlineData("allow group a to manage buckets in tenancy where target.bucket.tag.a.b = 'x'", "shuts-out", "target.bucket.tag.a.b", "ListBuckets, CreateBucket")]
    [InlineData("allow group a to manage dis-workspaces in tenancy", "no-work-requests", "manage dis-workspaces", "`read dis-work-requests`")]
    [InlineData(Read + " where request.ad = 'x'", "not-evaluated", "request.ad", "grants nothing")]
    [InlineData("endorse group a to read objects in tenancy other", "alias", "other", "define tenancy other")]
    [InlineData("allow group a to read objects in compartment ocid1.compartment.oc1..x", "bare-ocid", "ocid1.compartment.oc1..x", "`id`")]
    [InlineData("allow service s to {DIS_METADATA_INSPCT} in tenancy", "unknown-permission", "DIS_METADATA_INSPCT", "`DIS_METADATA_INSPECT`")]
    [InlineData(Read + " where request.permission = 'GetTask'", "unknown-permission", "'GetTask'", "`request.operation`")]
    [InlineData(Read + " where request.operation = 'DIS_WORKSPACE_READ'", "unknown-operation", "'DIS_WORKSPACE_READ'", "`request.permission`")]
    [InlineData(Read + " where request.operation = /Get.*/", "unknown-operation", "/Get.*/", "no regular expression")]
    [InlineData(Read + " where request.region in ('iad', /f*/, /us-*/)", "region-name", "/us-*/", "'IAD'")]
    [InlineData(Read + " where request.region = 'ashburn'", "region-name", "'ashburn'", "'IAD'")]
    [InlineData(Read + " where request.utc-timestamp.day-of-week in ('Friday', /s*/, 'mon')", "impossible-value", "'mon'", "'monday'")]
    [InlineData(Read + " where request.utc-timestamp.month-of-year in ('12', '03')", "impossible-value", "'03'", "no leading zero")]
    [InlineData(Read + " where request.principal.type in ('cluster', 'DISworkspace', 'dis-workspace')", "impossible-value", "'dis-workspace'", "'disworkspace'")]
    [InlineData(Read + " where request.principal.id = 'request.user.id'", "impossible-value", "'request.user.id'", "leave out the quotes")]
    [InlineData(Read + " where any {request.user.name != 'x', all {request.user.name != 'y'}}", "always-true", "any {request.user.name != 'x', all {request.user.name != 'y'}}", "`all`")]
    [InlineData("allow group a to {DIS_WORKSPACE_READ, BUCKET_INSPECT, BUCKET_CREATE} in tenancy where target.bucket.tag.a.b = 'x'", "shuts-out", "target.bucket.tag.a.b", "`{BUCKET_INSPECT, BUCKET_CREATE}`")]
    [InlineData("define tenancy p as x", "impossible-value", "x", "not an OCID")]
    [InlineData("allow group id ocid1.group.oc1..a, id b to read objects in tenancy", "impossible-value", "b", "not an OCID")]
    [InlineData("allow group a to read objects in compartment id dev", "impossible-value", "dev", "not an OCID")]
    [InlineData(Read + " where target.compartment.id != 'prod'", "impossible-value", "'prod'", "`ocid1.`")]
    [InlineData(Read + " where request.principal.id in ('dataintegration', /*a/, '${var.id}', '<ocid>')", "impossible-value", "'<ocid>'", "`ocid1.`")]
    [InlineData(Read + " where request.utc-timestamp.day-of-week not in ('sunday')", "not-evaluated", "request.utc-timestamp.day-of-week not in ('sunday')", "`!=`")]
    public void A_mistake_is_underlined_once_with_its_remedy(string statement, string rule, string underlined, string words)
    {
        var finding = Assert.Single(PolicyLinter.Lint([statement]));

        Assert.Equal((rule, underlined, rule == "syntax"), (finding.Rule, finding.Span.Of(statement), finding.Severity == LintSeverity.Error));
        Assert.Contains(words, $"{finding.Message} {finding.Help}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Manage + " where all {request.permission != 'DIS_WORKSPACE_DELETE', request.region = 'iad'}")]
    [InlineData("allow group a to manage ons-family in tenancy where all {request.operation != 'ListBudgets', target.topic.id = 'x'}")]
    [InlineData("allow group a to {BUDGET_CREATE, VLAN_READ} in tenancy where target.vcn.id = 'x'")]
    [InlineData("allow group a to use all-resources in tenancy where request.operation = 'LaunchInstance'")]
    [InlineData("allow any-user to manage objects in tenancy where request.principal.namespace = 'jobs'")]
    [InlineData("allow resource vrp Agent to read instances in tenancy")]
    [InlineData("deny any-user to manage objects in tenancy")]
    [InlineData(Read + " where any {request.groups.name != 'x', request.groups.name != 'y'}")]
    [InlineData(Read + " where any {request.user.name != /x*/, request.user.name != /*y/}")]
    [InlineData(Read + " where any {target.workspace.id = 'ocid1.w', request.operation = /List*/}")]
    [InlineData("allow group a to manage objects in tenancy where target.bucket.name = 'b'")]
    [InlineData("allow group a to use dis-workspaces in compartment x:y where target.application.key = 'k'", "allow group a, b to inspect dis-workspaces in compartment x")]
    [InlineData("allow group a to manage dis-workspaces in compartment x", "allow any-group to read dis-work-requests in tenancy")]
    [InlineData(Read, Manage + " where request.region = 'IAD'")]
    [InlineData("allow group a to use objects in compartment x", "allow group a to read objects in compartment xy")]
    [InlineData("allow service s to read objects in tenancy", "allow any-group to read objects in tenancy")]
    [InlineData("allow service dataintegration to {TENANCY_INSPECT, DIS_METADATA_INSPECT} in tenancy")]
    [InlineData("allow any-user {dis_workspace_read} in tenancy where all {request.service.name = 'dataintegration', request.principal.type = 'service'}")]
    public void What_is_meant_draws_no_warning(params string[] statements) => Assert.Empty(PolicyLinter.Lint(statements));

    [Theory]
    [InlineData("allow group b to read dis-work-requests in tenancy")]
    [InlineData("allow group a to read dis-work-requests in compartment y")]
    [InlineData("allow group a to inspect dis-work-requests in tenancy")]
    public void Work_requests_must_be_readable_by_that_group_in_that_place(string other) =>
        Assert.Equal("no-work-requests", Assert.Single(PolicyLinter.Lint(["allow group a to manage dis-workspaces in compartment x", other])).Rule);

    [Theory]
    [InlineData(Read, "ALLOW group Default/A to read dis-family in tenancy")]
    [InlineData(Manage, "allow group a to {DIS_WORKSPACE_READ} in compartment x where request.region = 'IAD'")]
    [InlineData("allow group a, b to use instances in compartment x", "allow group b to read instances in compartment x:y")]
    [InlineData("deny group a to read object-family in tenancy", "deny group a to manage objects in tenancy")]
    [InlineData("allow group a to read objects in tenancy where target.bucket.name = /raw*/", "allow group a to read objects in tenancy where target.bucket.name in ('raw', /raw-*/)")]
    [InlineData("allow group a to {DIS_WORKSPACE_READ} in tenancy", "allow group a to read dis-family in compartment x where request.operation = 'GetWorkspace'")]
    [InlineData("allow group a to use instances in tenancy where request.utc-timestamp before '2031-01-01Z'", "allow group a to read instances in tenancy where request.utc-timestamp before '2030-01-01Z'")]
    public void A_redundant_statement_names_the_one_that_covers_it(string wide, string narrow)
    {
        var finding = Assert.Single(PolicyLinter.Lint([wide, narrow]));

        Assert.Equal(("redundant", new StatementIndex(0, 1), new StatementIndex(0, 0)), (finding.Rule, finding.Index, finding.Related));
    }

    [Fact]
    public void Several_statements_can_cover_one_together()
    {
        const string Start = "allow group a to read objects in tenancy where target.bucket.name ";

        var finding = Assert.Single(PolicyLinter.Lint([Start + "in ('a', 'b')", Start + "in ('c', 'd')", Start + "in ('b', 'c')"]));

        Assert.Equal(("redundant", 2), (finding.Rule, finding.Index.Statement));
        Assert.Contains("and one other together", finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("all {request.utc-timestamp after '2031-01-01Z', request.utc-timestamp before '2030-01-01Z'}", true)]
    [InlineData("all {request.utc-timestamp.month-of-year = '2', request.utc-timestamp.day-of-month = '30'}", true)]
    [InlineData("all {target.bucket.name = /raw-*/, target.bucket.name != /raw*/}", true)]
    [InlineData("all {request.groups.name = 'a', any {request.groups.name != 'a', not request.groups.name}}", true)]
    [InlineData("all {request.groups.name = 'a', request.groups.name = 'b'}", false)]
    [InlineData("all {target.bucket.name = /raw*/, target.bucket.name != /raw-*/}", false)]
    public void A_contradiction_is_found_by_proof(string condition, bool isNeverTrue) =>
        Assert.Equal(isNeverTrue, PolicyLinter.Lint([$"allow group a to read objects in tenancy where {condition}"]).Any(finding => finding.Rule == "never-true"));

    [Fact]
    public void A_path_means_something_else_in_a_policy_attached_elsewhere()
    {
        string[] statements = ["allow group a to read objects in compartment dev"];

        Assert.Empty(PolicyLinter.Lint([new PolicyDocument("", "", "one", statements), new("", "", "other", statements)]));
    }

    [Fact]
    public void Too_many_statements_draw_one_warning() => Assert.Equal(
        [("too-many", 50)],
        PolicyLinter.Lint([.. Enumerable.Range(0, 60).Select(n => $"allow group g{n} to read objects in tenancy")]).Select(f => (f.Rule, f.Index.Statement)));

    [Theory]
    [InlineData("allow group analysts to read dis-famly in tenancy", "`dis-family`")]
    [InlineData("define tenancy p as x", "not an OCID")]
    public void Saving_a_policy_warns_of_a_wrong_name_too(string statement, string words) => Assert.Contains(
        words,
        Assert.Single(PolicyValidator.Check(TestWorld.Acme, new("p", "p", "id.acme", [statement])).Warnings).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Removing_every_redundant_statement_changes_no_decision()
    {
        var removed = 0;
        foreach (var (generated, calls) in Gen.Select(PolicyGen.Statement.Array[40], PolicyGen.Call.Array[80]).Seeded(40))
        {
            var statements = PolicyGen.Defined(generated);
            var redundant = PolicyLinter.Lint(statements).Where(finding => finding.Rule == "redundant").Select(finding => finding.Index.Statement).ToList();
            string[] kept = [.. statements.Where((_, index) => !redundant.Contains(index))];
            var (whole, pruned) = (TestWorld.Across(statements, statements), TestWorld.Across(kept, kept));
            removed += redundant.Count;

            Assert.Equal(calls.Where(whole.Allows), calls.Where(pruned.Allows));
        }

        Assert.True(removed > 20);
    }
}
