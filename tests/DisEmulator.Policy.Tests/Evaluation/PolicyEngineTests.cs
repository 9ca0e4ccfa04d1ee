using static DisEmulator.Policy.Tests.Evaluation.TestWorld;

namespace DisEmulator.Policy.Tests.Evaluation;

public sealed class PolicyEngineTests
{
    private const string Read = "allow group analysts to read dis-family in compartment data:dev";

    [Fact]
    public void A_principal_from_an_older_engine_has_the_memberships_of_the_one_that_decides()
    {
        var before = Given(Read);
        var request = before.Request("ana GetTask dev");
        Assert.False(before.With(before.Tenancies[0] with { Users = [new("id.ana", "ana", [])] }).Decide(request).Allowed);
        Assert.False(before.With(before.Tenancies[0] with { Users = [] }).Decide(request).Allowed);
        Assert.False(before.Without("id.acme").Decide(request).Allowed);
        Assert.True(before.With(before.Tenancies[0]).Decide(request).Allowed);
        Assert.True(before.Decide(request).Allowed);
    }

    [Fact]
    public void A_change_to_one_tenancy_keeps_what_was_compiled_for_the_others()
    {
        var engine = Given(Read);
        var rules = engine.FindTenancy("id.acme")!.Rules;
        Assert.Same(rules, engine.With(Partner).FindTenancy("id.acme")!.Rules);
    }

    [Fact]
    public void Labels_name_the_tenancy_unless_it_is_the_first()
    {
        var engine = Given(Read).With(Acme);
        Assert.Equal(["tenancy", "data:dev", "partner/lake"], new[] { "id.acme", "id.dev", "id.lake" }.Select(engine.PathOf));
        Assert.Equal(["workspace:sales", "service:dataintegration", "partner/pat"], new[] { "sales", "dataintegration", "pat" }.Select(who => engine.Caller(who).Label));
        Assert.Equal("pat", engine.Without("id.acme").Caller("pat").Label);
        Assert.Null(engine.Without("id.acme").TenancyOf("id.dev"));
    }

    [Fact]
    public void A_tenancy_cannot_take_over_another_ones_compartment_or_user()
    {
        var engine = Given(Read);
        Assert.Throws<ArgumentException>(() => engine.With(Partner with { Compartments = [new("id.dev", "dev", "id.partner")] }));
        Assert.Throws<ArgumentException>(() => engine.With(Partner with { Users = [new("id.ana", "ana", [])] }));
        Assert.Throws<ArgumentException>(() => engine.With(new Tenancy { Id = "id.dev", Name = "dev" }));
    }

    [Fact]
    public void A_saved_policy_follows_its_compartment_and_not_the_name()
    {
        var policy = new PolicyDocument("id.p", "p", "id.acme", [Read]);
        var engine = PolicyEngine.Empty.With(Acme with
        {
            Compartments = [new("id.data", "data", "id.acme"), new("id.dev", "renamed", "id.data"), new("id.new", "dev", "id.data")],
            Policies = [policy with { BoundCompartments = PolicyValidator.Check(Acme, policy).BoundCompartments }],
        });
        Assert.Equal((true, false), (engine.Allows("ana GetTask dev"), engine.Allows("ana GetTask new")));
    }

    [Fact]
    public void A_decision_allocates_nothing()
    {
        var engine = Given(
        [
            "deny any-user to read dis-family in tenancy where any {request.networkSource.name = 'lab', request.utc-timestamp.day-of-week = /Sun*/}",
            "deny any-user to read dis-family in tenancy where sets-equal(request.groups.name, target.resource.compartment.tag.ops.stage)",
            .. Enumerable.Range(0, 20).Select(number => $"{Read} where all {{request.region = 'iad', target.workspace.id = 'w{number}'}}"),
        ]);
        var request = engine.Request("ana GetTask dev workspace.id=w13 from=10.9.9.9");
        Assert.True(engine.Decide(request).Allowed);

        var before = GC.GetAllocatedBytesForCurrentThread();
        engine.Decide(request);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
