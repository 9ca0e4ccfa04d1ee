using static DisEmulator.SeedData.Tests.Scenarios;

namespace DisEmulator.SeedData.Tests;

public class PolicyFileTests
{
    private const string Test = "ocid1.compartment.oc1..test";

    [Fact]
    public void Each_policy_of_a_list_keeps_its_name_and_compartment()
    {
        var tenancy = ReadWith("", Policy("inner", Test), Policy("outer", "ocid1.tenancy.oc1..real"),
            """{"name": "Tenant Admin Policy", "statements": ["ALLOW GROUP Administrators to manage all-resources IN TENANCY"]}""").Tenancies[0];

        Assert.Equal([("Tenant Admin Policy", tenancy.Id), ("inner", Test), ("outer", tenancy.Id)], tenancy.Policies.Select(policy => (policy.Name, policy.CompartmentId)));
        Assert.Single(tenancy.Policies[0].Statements);
    }

    [Fact]
    public void A_policy_of_an_unknown_compartment_needs_its_place_in_the_scenario()
    {
        var unknown = Policy("inner", "ocid1.compartment.oc1..other");

        Assert.Contains("which is no compartment here", Assert.Single(Mistakes(() => ReadWith("", unknown))));
        Assert.Equal(Test, ReadWith(", compartment: test", unknown).Tenancies[0].Policies[1].CompartmentId);
        Assert.Single(Mistakes(() => ReadWith(", compartment: test", unknown, Policy("known", Test))));
    }

    [Fact]
    public void The_file_wins_over_the_scenario_and_says_so()
    {
        var scenario = ReadWith(", compartment: live", Policy("inner", Test));

        Assert.Equal(Test, scenario.Tenancies[0].Policies[1].CompartmentId);
        Assert.Contains("stays where its file attaches it", Assert.Single(scenario.Warnings).Message);
    }

    private static string Policy(string name, string compartmentId) =>
        $$"""{"name": "{{name}}", "compartment-id": "{{compartmentId}}", "statements": ["allow any-group to read buckets in compartment live"]}""";

    private static Scenario ReadWith(string keys, params string[] policies)
    {
        using var directory = new TemporaryDirectory();
        directory.Write("p.json", $$"""{"data": [{{string.Join(", ", policies)}}]}""");
        return ScenarioReader.ReadFile(directory.Write("s.yaml", Acme(
            $"compartments: [live, {{name: test, id: {Test}, compartments: [live]}}]\npolicies: [{{name: cloud, file: p.json{keys}}}]")));
    }
}
