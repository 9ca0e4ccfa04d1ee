namespace DisEmulator.SeedData.Tests.Reading;

public class TagTests
{
    private const string Start = "tenancies:\n- name: acme\n  compartments: [dev]\n  tagNamespaces: [{name: ops, compartment: dev, tags: [{name: stage, values: [test, live]}]}]\n  ";

    [Fact]
    public void Statements_can_name_a_tag_namespace_and_a_subnet()
    {
        var tenancy = ScenarioReader.ReadText(
            Start + "subnets: [private]\n  policies: [{name: p, statements: [\"define compartment a as ${tagNamespace:ops}\", \"define compartment b as ${subnet:private}\"]}]",
            "s.yaml").Tenancies[0];

        Assert.Equal([tenancy.TagNamespaces[0].Id, tenancy.Subnets[0].Id], tenancy.Policies[^1].Statements.Select(statement => statement.Split(' ')[^1]));
        Assert.Equal((tenancy.Compartments[0].Id, tenancy.Id), (tenancy.TagNamespaces[0].CompartmentId, tenancy.Subnets[0].CompartmentId));
    }

    [Theory]
    [InlineData("tagDefaults: [{tag: ops.stag, value: test}]", "did you mean `ops.stage`")]
    [InlineData("tagDefaults: [{tag: ops.stage, value: tst}]", "has no value `tst`")]
    [InlineData("tagDefaults: [{tag: ops.stage}]", "needs `value`")]
    [InlineData("tagDefaults: [{tag: ops.stage, value: test}, {tag: OPS.stage, compartment: tenancy, required: true}]", "already used")]
    [InlineData("subnets: [{name: s, compartment: dv}]", "has no compartment `dv`")]
    public void A_mistake_is_named(string members, string message) =>
        Assert.Contains(message, Assert.Single(Assert.Throws<ScenarioException>(() => ScenarioReader.ReadText(Start + members, "s.yaml")).Mistakes).Message);
}
