namespace DisEmulator.SeedData.Tests;

public class ScenarioNamesTests
{
    private static readonly Scenario _scenario = Scenarios.Read("""
        tenancies:
          - name: acme
            compartments: [{name: data, compartments: [{name: dev, id: ocid1.compartment.oc1..dev}]}]
            users: [{name: dana, id: ocid1.user.oc1..dana}]
            secrets: [{name: password, id: ocid1.vaultsecret.oc1.iad.password}]
            workspaces:
              - name: sales
                id: ocid1.disworkspace.oc1.iad.sales
                projects: [{name: Orders, folders: [Staging, {name: Old work, folders: [2024]}]}, {name: Returns, folders: [Staging]}]
              - {name: a/b, id: ocid1.disworkspace.oc1.iad.ab}
          - name: partner
            id: ocid1.tenancy.oc1..partner
            compartments: [{name: lake, id: ocid1.compartment.oc1..lake}]
            groups: [{name: guests, id: ocid1.group.oc1..guests}]
            workspaces: [{name: feed, id: ocid1.disworkspace.oc1.iad.feed, applications: [Nightly]}]
        """);

    private static readonly ScenarioNames _names = new(_scenario);

    [Theory]
    [InlineData("Data:DEV", "ocid1.compartment.oc1..dev")]
    [InlineData("partner/lake", "ocid1.compartment.oc1..lake")]
    [InlineData("partner/tenancy", "ocid1.tenancy.oc1..partner")]
    [InlineData("dev", "tenancy `acme` has no compartment `dev`; did you mean `data:dev`?")]
    [InlineData("data/dev", "there is no tenancy `data`; did you mean `data:dev`?")]
    [InlineData("lake", "`lake` is not in the first tenancy; did you mean `partner/lake`?")]
    [InlineData("partner", "`partner` is a tenancy; its root compartment is `partner/tenancy`")]
    [InlineData("partnr/lake", "there is no tenancy `partnr`; did you mean `partner`?")]
    public void A_compartment_is_found_or_suggested(string name, string expected) =>
        Assert.Equal(expected, _names.TryCompartment(name, out var compartment, out var error) ? compartment.Id : error);

    [Theory]
    [InlineData("dana", "acme ocid1.user.oc1..dana")]
    [InlineData("workspace:a/b", "acme ocid1.disworkspace.oc1.iad.ab")]
    [InlineData("partner/workspace:feed", "partner ocid1.disworkspace.oc1.iad.feed")]
    [InlineData("service:dataintegration", "acme dataintegration")]
    [InlineData("dnaa", "tenancy `acme` has no user `dnaa`; did you mean `dana`?")]
    [InlineData("sales", "tenancy `acme` has no user `sales`; did you mean `workspace:sales`?")]
    [InlineData("workspce:sales", "there is no kind of principal `workspce`; did you mean `workspace`?")]
    public void A_principal_is_found_or_suggested(string name, string expected) => Assert.Equal(
        expected,
        _names.TryPrincipal(name, out var found, out var error) ? $"{found.Tenancy.Name} {found.User?.Id}{found.Workspace?.Id}{found.Service}" : error);

    [Theory]
    [InlineData("a ${user:dana} b ${compartment:data:dev}", "a ocid1.user.oc1..dana b ocid1.compartment.oc1..dev")]
    [InlineData("${tenancy:partner}", "ocid1.tenancy.oc1..partner")]
    [InlineData("${group:partner/guests}", "ocid1.group.oc1..guests")]
    [InlineData("${partner/workspace:feed}", "ocid1.disworkspace.oc1.iad.feed")]
    [InlineData("${workspace:a/b}", "ocid1.disworkspace.oc1.iad.ab")]
    [InlineData("${secret:password}", "ocid1.vaultsecret.oc1.iad.password")]
    [InlineData("x ${grup:guests}", "2: there is no kind of placeholder `grup`; did you mean `group`?")]
    [InlineData("${user:dana", "0: this placeholder has no closing `}`")]
    [InlineData("${var.name}", "0: `${var.name}` is not a placeholder; write it like `${workspace:NAME}`")]
    [InlineData("${project:ORDERS}", "0: name the workspace too, as in `${project:WORKSPACE/IDENTIFIER}`")]
    [InlineData("${project:sales/ORDER}", "0: workspace `sales` names no project `ORDER`; did you mean `ORDERS`?")]
    [InlineData("${folder:sales/STAGING}", "0: workspace `sales` has more than one folder `STAGING`; write one as `ORDERS.STAGING`")]
    public void A_placeholder_is_replaced_or_explained(string text, string expected) => Assert.Equal(expected, Expand(text));

    [Theory]
    [InlineData("${project:sales/ORDERS}", "Orders", 0)]
    [InlineData("${folder:sales/ORDERS.STAGING}", "Staging", 0)]
    [InlineData("${folder:acme/sales/RETURNS.STAGING}", "Staging", 1)]
    [InlineData("${folder:sales/Old work}", "Old work", 0)]
    [InlineData("${folder:sales/_2024}", "2024", 0)]
    [InlineData("${application:partner/feed/NIGHTLY}", "Nightly", 0)]
    public void A_key_placeholder_is_the_key_that_the_object_is_created_with(string text, string name, int index)
    {
        var calls = _scenario.Tenancies.SelectMany(tenancy => tenancy.Workspaces).SelectMany(workspace => workspace.GenerateContent());

        Assert.Equal(calls.Where(call => (string?)call.Body["name"] == name).ElementAt(index).Key, Expand(text));
    }

    private static string? Expand(string text)
    {
        string? error = null;
        return _names.Expand(text, (offset, message) => error = $"{offset}: {message}") ?? error;
    }
}
