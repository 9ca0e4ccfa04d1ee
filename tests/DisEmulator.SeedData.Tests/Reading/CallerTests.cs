using static DisEmulator.SeedData.Tests.Scenarios;

namespace DisEmulator.SeedData.Tests;

public class CallerTests
{
    private static readonly PolicyWorld _world = new(Read("""
        tenancies:
          - name: acme
            compartments: [dev]
            groups: [analysts, Corp/analysts, {name: Data Team, domain: corp}, Corp/Administrators]
            users:
              - {name: ana, groups: [analysts]}
              - {name: ana, domain: Corp, groups: [analysts, Data Team]}
              - {name: bo, groups: [Corp/Administrators]}
            resources: [starter, {name: web, id: ocid1.instance.oc1.iad.web, compartment: dev}]
          - name: partner
            users: [Corp/pat]
        """));

    [Theory]
    [InlineData("ana", "ana")]
    [InlineData("Default/ana", "ana")]
    [InlineData("corp/ana", "Corp/ana")]
    [InlineData("acme/Corp/ana", "Corp/ana")]
    [InlineData("bo", "Corp/bo")]
    [InlineData("partner/Corp/pat", "partner/Corp/pat")]
    [InlineData("group:analysts", "group:analysts")]
    [InlineData("group:Corp/Data Team", "group:Corp/Data Team")]
    [InlineData("resource:web", "resource:web")]
    [InlineData("Corp/admin", "tenancy `acme` has no user `Corp/admin`; did you mean `admin`?")]
    [InlineData("starter", "tenancy `acme` has no user `starter`; did you mean `resource:starter`?")]
    [InlineData("analysts", "tenancy `acme` has no user `analysts`; did you mean `group:analysts`?")]
    public void A_principal_is_found_by_its_name(string name, string expected) =>
        Assert.Equal(expected, _world.Names.TryPrincipal(name, out var found, out var error) ? _world.Principal(found).Label : error);

    [Fact]
    public void Namesakes_in_two_domains_are_two_groups()
    {
        var tenancy = _world.Scenario.Tenancies[0];
        var expanded = _world.Names.Expand("${group:analysts} ${group:Corp/analysts} ${domain:Corp} ${resource:web}", (_, error) => Assert.Fail(error));

        Assert.Equal($"{tenancy.Users[1].GroupIds[0]} {tenancy.Users[2].GroupIds[0]} {tenancy.Domains[0].Id} ocid1.instance.oc1.iad.web", expanded);
        Assert.NotEqual(tenancy.Users[1].GroupIds[0], tenancy.Users[2].GroupIds[0]);
        Assert.Equal("admin", tenancy.FirstAdministrator.Label);
        Assert.Equal(["fnfunc", "instance"], tenancy.Resources.Select(resource => resource.Type));
    }

    [Theory]
    [InlineData("domains: [Corp]\ngroups: [Crop/a]", "has no domain `Crop`; did you mean `Corp`?")]
    [InlineData("groups: [Corp/a, {name: A, domain: corp}]", "the group name `Corp/A` is already used")]
    [InlineData("groups: [a, Corp/b]\nusers: [{name: u, groups: [a, Corp/b]}]", "can hold only users of its own domain")]
    [InlineData("groups: [A/g, B/g]\nusers: [{name: u, groups: g}]", "several domains have a group `g`; write one as `A/g`")]
    [InlineData("groups: [{name: a, domain: my corp}]", "the name of a domain cannot hold a space")]
    [InlineData("resources: [{name: r, type: function}]", "the type of a function is `fnfunc`")]
    [InlineData("resources: [{name: r, type: user}]", "a user belongs under `users`")]
    [InlineData("resources: [{name: r, type: 'a.b'}]", "is not a resource's type")]
    [InlineData("resources: [{name: r, type: instance, id: ocid1.fnfunc.oc1..a}]", "it must start with `ocid1.instance.`")]
    [InlineData("limits: {policies: 0}", "`policies` must be a whole number from 1")]
    public void A_mistake_is_named(string members, string message) => Assert.Contains(message, Assert.Single(Mistakes(Acme(members))));

    [Fact]
    public void A_tenancy_holds_thousands_of_groups_and_users_and_as_many_policies_as_its_limit()
    {
        var tenancy = ReadAcme($"limits: {{policies: 102}}\ngroups: {Many(2500, i => $"g{i}")}\nusers: {Many(2500, i => $"{{name: u{i}, groups: g{i}}}")}\n" +
            $"policies: {Many(101, i => $"{{name: p{i}, statements: allow group g{i} to read buckets in tenancy}}")}");

        Assert.Equal((2501, 2501, 102), (tenancy.Groups.Count, tenancy.Users.Count, tenancy.Policies.Count));
    }
}
