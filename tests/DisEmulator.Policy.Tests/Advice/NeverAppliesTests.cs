namespace DisEmulator.Policy.Tests.Advice;

public sealed class NeverAppliesTests
{
    private const string Objects = " to read objects in tenancy";
    private const string Use = "allow group a to use dis-workspaces in tenancy";
    private const string Create = "allow group a to {DIS_WORKSPACE_OBJECT_CREATE} in tenancy";
    private const string Run = "allow group a to {DIS_WORKSPACE_OBJECT_EXECUTE} in tenancy";
    private const string Workspace = "ocid1.disworkspace.oc1.iad.a";

    [Theory]
    [InlineData("impossible-value", "allow any-user" + Objects + " where request.principal.id = '" + Workspace + " '")]
    [InlineData("impossible-value", "allow any-user" + Objects + " where request.principal.id = '" + Workspace + "\u200B'")]
    [InlineData("impossible-value", "allow group a" + Objects + " where target.bucket.name = ' landing'")]
    [InlineData("impossible-value", "define tenancy t as 'ocid1.tenancy.oc1..a '")]
    [InlineData("impossible-value", Use + " where target.application.key = 'ocid1.disapplication.oc1.iad.a'")]
    [InlineData("impossible-value", "deny any-user to inspect all-resources in tenancy where request.service = 'data-integration'")]
    [InlineData("never-applies", "allow group a" + Objects + " where request.principal.type = 'disworkspace'")]
    [InlineData("never-applies", "allow group a" + Objects + " where request.principal.id = '" + Workspace + "'")]
    [InlineData("never-applies", "deny group a" + Objects + " where request.service.name = 'dataintegration'")]
    [InlineData("never-applies", "allow dynamic-group a" + Objects + " where request.user.name != 'x'")]
    [InlineData("never-applies", "allow service dataintegration" + Objects + " where request.principal.type = 'disworkspace'")]
    [InlineData("never-applies", "allow group a to read objectstorage-namespaces in compartment dev")]
    [InlineData("never-applies", "allow service dataintegration to {TENANCY_INSPECT} in compartment dev")]
    [InlineData("never-applies", "allow service dataintegration to inspect users in compartment dev")]
    [InlineData("unknown-service", "allow service dataintegraton" + Objects)]
    [InlineData("unknown-service", "allow service data-integration" + Objects)]
    [InlineData("unknown-service", "allow service objectstorage" + Objects)]
    [InlineData("unknown-service", "allow service object-storage-us-ashburn-1" + Objects)]
    [InlineData("unknown-service", "allow service objectstorage-us-ashbrun-1" + Objects)]
    [InlineData("unknown-variable", "allow any-user to use vaults in tenancy where request.principal.id = " + Workspace)]
    [InlineData("commented-condition", "allow group a" + Objects + " // public only where target.bucket.name = 'public'")]
    [InlineData("schedule-starts-runs", Use + " where request.permission != 'DIS_WORKSPACE_OBJECT_EXECUTE'")]
    [InlineData("schedule-starts-runs", Use + " where all {request.operation != 'CreateTaskRun', request.operation != 'CreateTaskSchedule'}")]
    [InlineData("schedule-starts-runs", Create, Run + " where target.application.key = 'k'")]
    [InlineData("schedule-starts-runs", Use, "deny group a to {DIS_WORKSPACE_OBJECT_EXECUTE} in tenancy")]
    public void A_statement_that_does_not_do_what_it_seems_to_draws_one_warning(string rule, params string[] statements) =>
        Assert.Equal([(rule, LintSeverity.Warning)], PolicyLinter.Lint(statements).Select(finding => (finding.Rule, finding.Severity)));

    [Theory]
    [InlineData("allow group a to read dis-workspaces-lineage in tenancy", "allow group b to {DIS_WORKSPACE_LINEAGE_INSPECT} in tenancy")]
    [InlineData("allow service oke, datasafe, objectstorage-us-ashburn-1, objectstorage-us-langley-1, objectstorage-eu-madrid-3" + Objects)]
    [InlineData("allow group a to {OBJECT_READ} in tenancy where all {request.principal.type = 'user', target.object.name = 'a b '} // where it is kept")]
    [InlineData("allow group a to read objectstorage-namespaces in compartment id ocid1.tenancy.oc1..a", "allow group b to read object-family in compartment dev")]
    [InlineData("allow group a to use tag-namespaces in tenancy where target.tag-namespace.name = 'ops'", "allow service cloudguard to manage users in compartment home")]
    [InlineData(Create, Run)]
    [InlineData(Create + " where target.folder.key = 'k'")]
    [InlineData(Use + " where request.operation not in ('CreateTaskRun', 'CreateTaskSchedule', 'UpdateTaskSchedule')")]
    [InlineData(Use, "deny group a to use dis-workspaces in tenancy where request.operation in ('CreateTaskRun', /*TaskSchedule/)")]
    [InlineData(Use + " where target.workspace.createdBy = request.user.id")]
    public void What_is_meant_draws_none(params string[] statements) => Assert.Empty(PolicyLinter.Lint(statements));
}
