using System.Security.Cryptography;
using System.Text;
using static DisEmulator.SeedData.Tests.Scenarios;

namespace DisEmulator.SeedData.Tests;

public class ScenarioReaderTests
{
    [Fact]
    public void A_name_alone_makes_a_working_tenancy()
    {
        var tenancy = Assert.Single(Read("tenancies: [acme]").Tenancies);

        Assert.Equal(("us-ashburn-1", false), (tenancy.Region, tenancy.DenyPolicies));
        Assert.Matches("^[a-z2-7]{12}$", tenancy.Namespace);
        Assert.Equal("Administrators", Assert.Single(tenancy.Groups).Name);
        Assert.Equal("admin", tenancy.FirstAdministrator.Name);
        var policy = Assert.Single(tenancy.Policies);
        Assert.Equal(("Tenant Admin Policy", tenancy.Id), (policy.Name, policy.CompartmentId));
        Assert.Equal(["Allow group Administrators to manage all-resources in tenancy"], policy.Statements);
    }

    [Fact]
    public void Derived_ids_never_change()
    {
        var tenancy = ReadAcme("workspaces: [{name: sales, applications: [Nightly]}]");

        Assert.Equal("ocid1.tenancy.oc1..aaaaaaaappk4zlnlorpexkon2nbsdirp5qrv4czsxsqi3riyd62xegpiqg2c", tenancy.Id);
        Assert.Equal("ocid1.disworkspace.oc1.iad.aaaaaaaa222dclvtvvm3wbbmcv25rsbpipzje4kb5geleztq3umd4gh2cfbt", tenancy.Workspaces[0].Id);
        Assert.Equal("32ef0b12-2924-476c-bf9d-c3366307464e", tenancy.Workspaces[0].Outline.Applications[0].Key);
    }

    [Fact]
    public void An_id_depends_on_the_seed_and_the_names_and_on_nothing_else()
    {
        static string Dana(string text) => Read(text).Tenancies.Single(t => t.Name == "a").Users.Single(u => u.Name == "dana").Id;
        var id = Dana("tenancies: [{name: a, users: [dana]}]");

        Assert.Equal(id, Dana("tenancies: [{name: b, users: [dana]}, {name: a, users: [vera, {name: dana, description: x}]}]"));
        Assert.NotEqual(id, Dana("{seed: 1, tenancies: [{name: a, users: [dana]}]}"));
    }

    [Fact]
    public void Compartments_are_flat_with_parents_first()
    {
        var tenancy = ReadAcme("compartments: [{name: a, compartments: [{name: x, definedTags: {ops: {stage: 1}}}]}, {name: b, compartments: [x]}]");

        Assert.Equal(["a", "a:x", "b", "b:x"], tenancy.Compartments.Select(c => c.Path));
        Assert.Equal([tenancy.Id, tenancy.Compartments[0].Id, tenancy.Id, tenancy.Compartments[2].Id], tenancy.Compartments.Select(c => c.ParentId));
        Assert.Equal(4, tenancy.Compartments.DistinctBy(c => c.Id).Count());
        Assert.Equal("1", tenancy.Compartments[1].DefinedTags["ops.stage"]);
    }

    [Theory]
    [InlineData("users: [dana]", "admin dana", "admin")]
    [InlineData("users: [dana, admin]", "dana admin", "admin")]
    [InlineData("users: [admin, {name: root, groups: administrators}]", "admin root", "root")]
    public void Every_tenancy_has_an_administrator(string members, string users, string administrator)
    {
        var tenancy = ReadAcme($"{members}\nworkspaces: [w]");

        Assert.Equal(users, string.Join(' ', tenancy.Users.Select(user => user.Name)));
        Assert.Equal(administrator, tenancy.Users.Single(user => user.GroupIds.Count > 0).Name);
        Assert.Equal(tenancy.FirstAdministrator.Id, tenancy.Workspaces[0].CreatedById);
    }

    [Fact]
    public void A_region_may_be_given_by_its_key_and_shows_in_regional_ids()
    {
        var tenancy = ReadAcme("region: PHX\nworkspaces: [w]");

        Assert.Equal("us-phoenix-1", tenancy.Region);
        Assert.Matches(@"^ocid1\.disworkspace\.oc1\.phx\.[a-z2-7]{60}$", tenancy.Workspaces[0].Id);
    }

    [Fact]
    public void A_public_key_in_either_pem_form_is_kept()
    {
        using var key = RSA.Create(2048);

        var tenancy = ReadAcme($"users: [{{name: a, publicKey: {JsonValue.Create(key.ExportRSAPublicKeyPem()).ToJsonString()}}}]");

        Assert.Equal(key.ExportSubjectPublicKeyInfoPem(), tenancy.Users[1].PublicKey);
    }

    [Fact]
    public void Columns_keep_their_order() => Assert.Equal(
        [new("Z", "NUMBER(10,2)"), new ScenarioColumn("A", "DATE")],
        ReadAcme("databases: [{name: d, schemas: {S: {T: {Z: 'number(10,2)', A: DATE}}}}]").Databases[0].Schemas[0].Tables[0].Columns);

    [Fact]
    public void What_grants_nothing_draws_a_warning_at_its_line()
    {
        var scenario = Read(Acme("policies:\n- {name: p, statements: [allow group nobody to use dis-family in tenancy]}\n- empty\ndynamicGroups: [d]"));

        Assert.Equal([4, 5, 6], scenario.Warnings.Select(warning => warning.Line).Distinct());
        Assert.Equal(["Tenant Admin Policy", "p"], scenario.Tenancies[0].Policies.Select(policy => policy.Name));
    }

    [Fact]
    public void Statements_may_be_one_block_of_text()
    {
        const string Block = "policies:\n- name: p\n  statements: |\n    # Readers\n    allow any-group to read buckets\n      in tenancy\n    allow any-group to ";

        Assert.Equal(
            ["allow any-group to read buckets in tenancy", "allow any-group to read objects in tenancy"],
            ReadAcme(Block + "read objects in tenancy").Policies[1].Statements);
        Assert.StartsWith("s.yaml:9:26:", Assert.Single(Mistakes(Acme(Block + "raed objects in tenancy"))));
    }

    [Theory]
    [InlineData("# Ours\r\nallow group id ${group:g}\r\n  to read buckets in tenancy\r\n")]
    [InlineData("""{"data": {"name": "p", "statements": ["allow group id ${group:g} to read buckets in tenancy"]}}""")]
    public void A_policy_reads_its_file_from_beside_the_scenario(string content)
    {
        using var directory = new TemporaryDirectory();
        directory.Write("p.txt", Encoding.Unicode.GetBytes("\uFEFF" + content));

        var tenancy = ScenarioReader.ReadFile(directory.Write("s.yaml", Acme("groups: [g]\npolicies: [{name: p, file: p.txt}]"))).Tenancies[0];

        Assert.Equal([$"allow group id {tenancy.Groups[1].Id} to read buckets in tenancy"], tenancy.Policies[1].Statements);
    }

    [Fact]
    public void A_mistake_in_a_policy_file_is_placed_in_that_file()
    {
        using var directory = new TemporaryDirectory();
        var file = directory.Write("p.txt", "\nallow any-group\n  to raed buckets in tenancy\n");
        var scenario = directory.Write("s.yaml", Acme("policies:\n- {name: p, file: p.txt}\n- {name: q, file: none.txt}"));

        Assert.Collection(
            Mistakes(() => ScenarioReader.ReadFile(scenario)),
            mistake => Assert.StartsWith($"{file}:3:6:", mistake),
            mistake => Assert.Matches("s.yaml:5:21: .*none.txt.*there is no such file", mistake));
    }

    [Fact]
    public void Text_that_came_from_no_file_cannot_read_one()
    {
        using var directory = new TemporaryDirectory();
        var file = JsonValue.Create(directory.Write("p.txt", "allow any-group to read buckets in tenancy")).ToJsonString();
        var policies = $"policies: [{{name: p, file: {file}}}]";

        Assert.EndsWith("give `statements` instead", Assert.Single(Mistakes(Acme(policies))));
        Assert.EndsWith("give `statements` instead", Assert.Single(Mistakes(() => ScenarioReader.ReadTenancy($"name: a\n{policies}", "body", 0))));
    }

    [Fact]
    public void A_tenancy_read_alone_finds_others_through_the_fallback()
    {
        const string Text = "name: b\npolicies: [{name: p, statements: ['define tenancy a as ${tenancy:acme}', 'define group g as ${group:acme/g}']}]";
        static string? Fallback(string kind, string? tenancy, string name) => $"{tenancy}/{name}" is "/acme" or "acme/g" ? $"ocid1.{kind}.oc1..x" : null;

        var tenancy = ScenarioReader.ReadTenancy(Text, "body", 0, Fallback).Tenancies[0];

        Assert.Equal(["define tenancy a as ocid1.tenancy.oc1..x", "define group g as ocid1.group.oc1..x"], tenancy.Policies[1].Statements);
        Assert.Equal(Read("tenancies: [b]").Tenancies[0].Id, tenancy.Id);
        Assert.Equal(2, Mistakes(() => ScenarioReader.ReadTenancy(Text, "body", 0, (_, _, _) => null)).Length);
    }

    [Fact]
    public void The_fingerprint_is_blind_to_form_and_sees_content()
    {
        var fingerprint = Read("# A comment\ntenancies:\n  - users: [dana]\n    name: acme\n").Fingerprint;

        Assert.Equal(fingerprint, Read("""{"seed": 0, "tenancies": [{"name": "acme", "users": [{"name": "dana"}]}]}""").Fingerprint);
        string[] changes =
        [
            "", "denyPolicies: true", "namespace: n", "groups: [g]", "compartments: [c]", "secrets: [s]", "buckets: [b]", "databases: [d]",
            "buckets: [{name: b, objects: {o: x}}]", "buckets: [{name: b, objects: {o: y}}]", "workspaces: [w]",
            "workspaces: [{name: w, generate: {projects: 1}}]", "workspaces: [{name: w, projects: [p]}]", "workspaces: [{name: w, applications: [p]}]",
        ];
        Assert.Equal(changes.Length, changes.Select(change => Read(Acme(change)).Fingerprint).Distinct().Count());
    }
}
