using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public sealed class DenyGuardTests
{
    private const string Everything = "allow any-user to manage all-resources in tenancy";

    [Theory]
    [InlineData("ana CreatePolicy dev policy.type=allow", true)]
    [InlineData("ana CreatePolicy dev policy.type=allow policy.type=deny", false)]
    [InlineData("ana DeletePolicy acme policy.type=deny", false)]
    [InlineData("sales UpdatePolicy dev policy.type=deny", false)]
    [InlineData("pat CreatePolicy dev policy.type=allow", true)]
    [InlineData("pat CreatePolicy dev policy.type=deny", false)]
    [InlineData("admin CreatePolicy dev policy.type=deny", true)]
    public void Only_administrators_write_denies(string call, bool isAllowed) =>
        Assert.Equal(isAllowed, Guarded("admit any-user of any-tenancy to manage policies in tenancy").Allows(call));

    [Fact]
    public void A_tenancy_that_holds_the_clouds_own_statement_keeps_to_its_exceptions()
    {
        var engine = Guarded("deny any-user to manage policies in tenancy where all {target.policy.type='deny', request.principal.id!='id.omar'}");

        Assert.True(engine.Allows("omar CreatePolicy dev policy.type=deny"));
        Assert.False(engine.Allows("ana CreatePolicy dev policy.type=deny"));
    }

    [Theory]
    [InlineData("dataintegration", "ListWorkspaces", "ListBuckets")]
    [InlineData("objectstorage", "ListBuckets", "ListUsers")]
    [InlineData("identity", "ListUsers", "ListWorkspaces")]
    public void A_deny_can_name_the_service_that_is_called(string service, string stopped, string other)
    {
        var engine = Given(Everything, $"deny any-user to inspect all-resources in tenancy where request.service = '{service}'");

        Assert.Equal((false, true), (engine.Allows($"ana {stopped} acme"), engine.Allows($"ana {other} acme")));
    }

    private static PolicyEngine Guarded(string statement) => PolicyEngine.Empty
        .With((Acme with { ReservesDenyToAdministrators = true }).Attach("acme", Everything, statement))
        .With(Partner.Attach("partner", "endorse any-user to manage policies in any-tenancy"));
}
