using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public sealed class ConditionTests
{
    private const string Call = "ana GetTask dev workspace.id=id.sales";

    [Theory]
    [InlineData("request.operation = 'gettask'", Call, true)]
    [InlineData("request.permission != /*READ/", Call, false)]
    [InlineData("request.operation = /G*t*k/", Call, true)]
    [InlineData("request.operation = 'GetTask*Task'", Call, false)]
    [InlineData("request.operation = /Get/", Call, false)]
    [InlineData("request.operation in ('A', /Get*/)", Call, true)]
    [InlineData("request.operation not in ('A', 'GETTASK')", Call, false)]
    [InlineData("target.workspace.id != 'x'", Call, true)]
    [InlineData("target.workspace.id != 'x'", "ana ListWorkspaces dev workspace.id=id.sales", false)]
    [InlineData("target.workspace.id not in ('x')", "ana ListWorkspaces dev", false)]
    [InlineData("request.user.id != target.workspace.createdBy", Call, false)]
    [InlineData("target.workspace.createdBy = request.user.id", Call + " workspace.createdBy=id.ana", true)]
    [InlineData("any {target.folder.key = 'x', all {request.user.name = 'ana', request.domain.name = 'Default'}}", Call, true)]
    [InlineData("target.workspace.id", Call, true)]
    [InlineData("not target.workspace.id", Call, false)]
    [InlineData("!target.workspace.id", "ana ListWorkspaces dev", true)]
    [InlineData("request.groups.name = 'auditors'", "both GetTask dev", true)]
    [InlineData("request.groups.id != 'id.auditors'", "both GetTask dev", false)]
    [InlineData("request.groups.id != 'id.auditors'", "loner GetTask dev", false)]
    [InlineData("request.user.id = '*'", "sales GetTask dev", false)]
    [InlineData("all {request.dynamicgroup.name = 'robots', request.resource.compartment.id = target.compartment.id}", "sales GetTask dev", true)]
    [InlineData("request.instance.id", "sales GetTask dev", false)]
    [InlineData("request.principal.type = 'service'", "dataintegration GetTask dev", true)]
    [InlineData("request.region = 'iad'", Call, true)]
    [InlineData("request.region = 'us-ashburn-1'", Call, false)]
    [InlineData("all {target.compartment.name = 'dev', target.tenant.name = 'acme', target.tenant.id = 'id.acme'}", Call, true)]
    [InlineData("target.compartment.id = 'id.dev'", "ana ListCompartments dev", false)]
    [InlineData("target.resource.compartment.tag.OPS.stage = 'test'", Call, true)]
    [InlineData("request.principal.compartment.tag.ops.stage = 'root'", Call, true)]
    [InlineData("request.principal.compartment.tag.ops.stage = '*'", "sales GetTask dev", false)]
    [InlineData("target.resource.tag.ops.stage = 'x'", Call + " resource.tag.ops.stage=x", false)]
    [InlineData("request.principal.group.tag.ops.stage in (target.resource.compartment.tag.ops.stage)", "ana GetTask prod", true)]
    [InlineData("request.principal.group.tag.ops.stage = target.resource.compartment.tag.ops.stage", "both GetTask prod", false)]
    [InlineData("sets-intersect(request.principal.group.tag.ops.stage, target.resource.compartment.tag.ops.stage)", "both GetTask prod", true)]
    [InlineData("sets-intersect(request.groups.name, ('a*', 'x'))", Call, false)]
    [InlineData("sets-equal(target.policy.type, ('deny'))", "ana CreatePolicy dev policy.type=allow policy.type=deny", false)]
    [InlineData("sets-equal(target.policy.type, ('deny', 'allow'))", "ana CreatePolicy dev policy.type=allow policy.type=deny", true)]
    [InlineData("request.networkSource.name = 'lab'", Call + " from=10.1.2.3", true)]
    [InlineData("request.networkSource.name = 'lab'", Call + " from=10.2.2.3", false)]
    [InlineData("request.networkSource.name = 'lab'", Call + " from=2001:db8::1", true)]
    [InlineData("request.networkSource.name = 'office'", Call + " from=::ffff:192.0.2.7", true)]
    [InlineData("request.networkSource.name != 'office'", Call + " from=192.0.2.8", false)]
    [InlineData("request.utc-timestamp before '2030-03-04T12:00Z'", Call, false)]
    [InlineData("request.utc-timestamp before '2030-03-04T12:00:01Z'", Call, true)]
    [InlineData("request.utc-timestamp after '2030-03-04Z'", Call + " at=2030-03-04T01:00:00+02:00", false)]
    [InlineData("request.utc-timestamp.time-of-day between '22:00:00Z' and '2:01:00Z'", Call + " at=2030-03-04T02:01:00.5Z", true)]
    [InlineData("request.utc-timestamp.time-of-day between '22:00:00Z' and '2:01:00Z'", Call, false)]
    [InlineData("all {request.utc-timestamp.day-of-week = 'monday', request.utc-timestamp.month-of-year in ('3'), request.utc-timestamp.day-of-month = '4'}", Call, true)]
    public void A_condition_holds_alike_for_an_allow_and_a_deny(string condition, string call, bool holds)
    {
        Assert.Equal(holds, Given(Allow(condition)).Allows(call));
        Assert.Equal(!holds, Given("allow any-user to manage all-resources in tenancy", Deny(condition)).Allows(call));
    }

    [Theory]
    [InlineData("request.ad != 'x'", Call)]
    [InlineData("request.utc-timestamp before 'tomorrow'", Call)]
    [InlineData("request.utc-timestamp != 'x'", Call)]
    [InlineData("request.operation after '2020-01-01Z'", Call)]
    [InlineData("request.utc-timestamp.day-of-week not in ('sunday')", Call)]
    [InlineData("sets-intersect(request.utc-timestamp.month-of-year, ('3'))", Call)]
    [InlineData("not target.workspce.id", Call)]
    [InlineData("all {request.user.name = 'ana', request.domain.id = 'x'}", Call)]
    [InlineData("request.utc-timestamp before '2030-01-01Z'", Call + " at=0001-01-01T00:00:00Z")]
    public void What_cannot_be_evaluated_neither_grants_nor_spares(string condition, string call)
    {
        Assert.False(Given(Allow(condition)).Allows(call));
        Assert.False(Given("allow any-user to manage all-resources in tenancy", Deny(condition)).Allows(call));
    }

    private static string Allow(string condition) => $"allow any-user to manage all-resources in tenancy where {condition}";

    private static string Deny(string condition) => $"deny any-user to inspect all-resources in tenancy where {condition}";
}
