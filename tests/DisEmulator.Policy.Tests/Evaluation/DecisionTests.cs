using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public sealed class DecisionTests
{
    private const string Everything = "allow any-user to manage all-resources in tenancy";
    private const string DefinePartner = "define tenancy other as id.partner";
    private const string DefineAcme = "define tenancy home as id.acme";
    private const string Endorse = "endorse any-user to read objects in tenancy other";
    private const string Admit = "admit any-user of tenancy home to read objects in compartment lake";

    [Theory]
    [InlineData("group Analysts to read dis-family in compartment DATA", "ana GetTask dev", "ana GetTask acme")]
    [InlineData("group analysts to read dis-workspace in compartment data:dev", "ana GetTask dev", "ana GetTask prod")]
    [InlineData("group id id.analysts to use dis-workspaces in compartment id id.dev", "ana UpdateTask dev", "ana DeleteWorkspace dev")]
    [InlineData("group 'Default'/'auditors', Elsewhere/analysts to read dis-family in tenancy", "omar GetTask dev", "ana GetTask dev")]
    [InlineData("group analysts {dis_workspace_read} in tenancy", "ana GetWorkspace dev", "ana GetTask dev")]
    [InlineData("dynamic-group robots to read objects in tenancy", "sales GetObject finance", "payroll GetObject finance")]
    [InlineData("any-group to read objects in tenancy", "payroll GetObject dev", "dataintegration GetObject dev")]
    [InlineData("service x, DataIntegration to read objects in tenancy", "dataintegration GetObject dev", "sales GetObject dev")]
    [InlineData("any-user to read objects in tenancy", "loner GetObject dev", "pat GetObject dev")]
    [InlineData("any-user to read objects in tenancy", "ana GetObject dev", "ana GetObject nowhere")]
    [InlineData("any-user to inspect objects in tenancy", "ana HeadObject dev", "ana GetObject dev")]
    [InlineData("any-user to use objects in tenancy", "ana PutObject dev pick=OBJECT_OVERWRITE", "ana PutObject dev")]
    [InlineData("any-user to {OBJECT_CREATE} in tenancy", "ana PutObject dev pick=OBJECT_CREATE", "ana RenameObject dev")]
    [InlineData("resource disworkspace sales to read objects in tenancy", "sales GetNamespace acme", "sales GetObject dev")]
    [InlineData("group nobody to manage users in tenancy", "ana UploadApiKey acme user.id=id.ana", "ana UploadApiKey acme user.id=id.omar")]
    public void An_allow_reaches_this_far(string statement, string allowed, string refused)
    {
        var engine = Given("allow " + statement);
        Assert.Equal((true, false), (engine.Allows(allowed), engine.Allows(refused)));
    }

    [Theory]
    [InlineData("group analysts to use dis-workspaces in compartment data:prod", "ana GetTask prod", "ana DeleteWorkspace prod")]
    [InlineData("group analysts to use dis-workspaces in compartment data:prod", "ana UpdateTask dev", "ana UpdateTask prod")]
    [InlineData("group auditors to inspect dis-family in tenancy", "ana ListWorkspaces dev", "both ListWorkspaces dev")]
    [InlineData("any-user to inspect all-resources in tenancy", "admin GetTask dev", "ana GetTask dev")]
    [InlineData("any-user to {OBJECT_READ} in tenancy", "ana HeadObject dev", "ana GetObject dev")]
    [InlineData("resource disworkspace whichever to read objects in tenancy", "ana GetObject dev", "sales GetObject dev")]
    public void A_deny_reaches_this_far(string statement, string allowed, string refused)
    {
        var engine = Given(Everything, "deny " + statement);
        Assert.True(engine.Allows(allowed));
        Assert.True(engine.Decide(engine.Request(refused)) is { Allowed: false, IsExplicitDeny: true });
    }

    [Theory]
    [InlineData(Endorse, Admit, "sales", true)]
    [InlineData(Endorse, Everything, "sales", false)]
    [InlineData(Everything, Admit, "admin", false)]
    [InlineData("endorse group analysts to read objects in any-tenancy", "admit any-group of any-tenancy to read objects in tenancy", "ana", true)]
    [InlineData("endorse any-user to read objects in compartment LAKE of tenancy other", Admit, "ana", true)]
    [InlineData("endorse any-user to read objects in compartment pond of tenancy other", Admit, "ana", false)]
    [InlineData("define compartment c as id.lake;endorse any-user to read objects in compartment c of tenancy other", Admit, "ana", true)]
    [InlineData("endorse any-user to read objects in tenancy undefined", Admit, "ana", false)]
    [InlineData(Endorse, "admit any-user of tenancy undefined to read objects in tenancy", "ana", false)]
    [InlineData(Endorse, "admit group analysts of tenancy home to read objects in tenancy", "ana", false)]
    [InlineData(Endorse, "define group g as id.analysts;admit group g of tenancy home to read objects in tenancy", "ana", true)]
    [InlineData(Endorse, "define group g as id.analysts;admit group g of tenancy home to read objects in tenancy", "omar", false)]
    [InlineData(Endorse, "define dynamic-group g as id.robots;admit dynamic-group g of tenancy home to read objects in tenancy", "sales", true)]
    [InlineData(Endorse + ";deny endorse any-user to read objects in any-tenancy", Admit, "ana", false)]
    [InlineData(Endorse + ";deny endorse any-user to read objects in any-tenancy", Admit, "admin", true)]
    [InlineData(Endorse, Admit + ";deny admit any-user of any-tenancy to read objects in tenancy", "admin", false)]
    public void Another_tenancy_is_reached_only_if_both_agree(string inAcme, string inPartner, string who, bool allowed) =>
        Assert.Equal(allowed, Across([DefinePartner, .. inAcme.Split(';')], [DefineAcme, .. inPartner.Split(';')]).Allows($"{who} GetObject lake"));

    [Theory]
    [InlineData("dev", "ana GetTask dev", true)]
    [InlineData("data", "ana GetTask prod", true)]
    [InlineData("data:dev", "ana GetTask dev", false)]
    [InlineData("id id.finance", "ana GetTask finance", false)]
    [InlineData("id id.acme", "ana GetTask dev", false)]
    public void A_policy_reaches_only_its_own_subtree(string compartment, string call, bool allowed) =>
        Assert.Equal(allowed, PolicyEngine.Empty.With(Acme.Attach("data", $"allow any-user to read dis-family in compartment {compartment}")).Allows(call));

    [Theory]
    [InlineData("any {resource.id = 'x', all {resource.type = 'DISWORKSPACE', resource.compartment.id != 'id.prod'}}", true)]
    [InlineData("resource.compartment.id = 'id.data'", false)]
    [InlineData("instance.compartment.id != 'x'", false)]
    [InlineData("tag.ops.team.value", true)]
    [InlineData("tag.ops.team.value = 'bi'", false)]
    [InlineData("resource.type = disworkspace", false)]
    public void A_matching_rule_decides_membership(string rule, bool isMember)
    {
        var tenancy = Acme.Attach("acme", "allow dynamic-group g to read objects in tenancy") with { DynamicGroups = [new("id.g", "g", rule)] };
        var engine = PolicyEngine.Empty.With(tenancy);
        var workspace = engine.Resource("disworkspace", "id.w", "w", "id.dev", new Dictionary<string, string> { ["Ops.Team"] = "etl" });
        Assert.Equal(isMember, engine.Decide(engine.Request("ana GetObject dev") with { Principal = workspace }).Allowed);
    }

    [Fact]
    public void Permissions_add_up_across_statements_and_the_missing_one_is_named()
    {
        const string Create = "allow group analysts to {OBJECT_CREATE} in tenancy";
        var engine = Given(Create);
        Assert.Equal("OBJECT_OVERWRITE", engine.Decide(engine.Request("ana RenameObject dev")).Permission);
        Assert.True(Given(Create, "allow any-user to use objects in compartment data").Allows("ana RenameObject dev"));
    }

    [Theory]
    [InlineData("manage compartments", false)]
    [InlineData("inspect all-resources", false)]
    [InlineData("manage objects", true)]
    public void A_deny_on_compartments_stops_a_move(string denied, bool moves) => Assert.Equal(
        moves, TestWorld.Given("allow any-user to manage all-resources in tenancy", $"deny any-user to {denied} in tenancy").Allows("ana MoveCompartment data"));

    [Theory]
    [InlineData("dataintegration", true)]
    [InlineData("sales", false)]
    public void Only_a_service_has_a_service_name(string who, bool allowed) => Assert.Equal(
        allowed, TestWorld.Given("allow any-user to inspect users in tenancy where request.service.name = /*/").Allows($"{who} ListUsers acme"));

    [Theory]
    [InlineData("CopyObject", false)]
    [InlineData("CopyOverObject", true)]
    public void A_copy_needs_to_create_only_a_name_that_is_new(string operation, bool allowed) => Assert.Equal(
        allowed, TestWorld.Given("allow any-user to use objects in tenancy where request.operation = 'CopyObject'").Allows($"ana {operation} dev"));
}
