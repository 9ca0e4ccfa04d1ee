using System.Security.Cryptography;
using static DisEmulator.SeedData.Tests.Scenarios;

namespace DisEmulator.SeedData.Tests;

public class ScenarioMistakeTests
{
    [Theory]
    [InlineData("user: [a]", "3:3: a tenancy has no key `user`; did you mean `users`?")]
    [InlineData("users: [{nmae: a}]", "3:12: a user has no key `nmae`; did you mean `name`?")]
    [InlineData("users: [{groups: []}]", "3:11: a user needs `name`")]
    [InlineData("users: {name: a}", "3:10: `users` must be a list, but it is a map")]
    [InlineData("users: [dana, Dana]", "3:17: the user name `Dana` is already used on line 3")]
    [InlineData("users: [{name: a, groups: [devs]}]\ngroups: [dev]", "3:30: tenancy `acme` has no group `devs`; did you mean `dev`?")]
    [InlineData("users: [{name: admin, groups: []}]", "a tenancy needs an administrator")]
    [InlineData("users: [{name: a, publicKey: nonsense}]", "`publicKey` must be the text of one RSA key")]
    [InlineData("compartments: [data team]", "the name of a compartment cannot hold a space")]
    [InlineData("groups: [{name: g, id: ocid1.user.oc1..aaaa}]", "it must start with `ocid1.group.`")]
    [InlineData("groups: [{name: g, id: 42}]", "`42` is not an OCID")]
    [InlineData("groups: [{name: g, id: ocid1.group.oc1..a}, {name: h, id: ocid1.group.oc1..a}]", "the id `ocid1.group.oc1..a` is already")]
    [InlineData("groups: [{name: g, definedTags: {ops.stage: {a: b}}}]", "`ops.stage` cannot be a tag namespace or key")]
    [InlineData("denyPolicies: maybe", "`denyPolicies` must be true or false, but it is `maybe`")]
    [InlineData("region: us-ashbrun-1", "did you mean `us-ashburn-1`?")]
    [InlineData("namespace: a/b", "the name of a namespace cannot hold `/`")]
    [InlineData("compartments: [tenancy]", "the path `tenancy` means the root")]
    [InlineData("compartments: [{name: a, compartments: [b]}]\nbuckets: [{name: x, compartment: b}]", "did you mean `a:b`?")]
    [InlineData("networkSources: [{name: n, addresses: [10.1]}]", "`10.1` is not an IP address or a CIDR block")]
    [InlineData("networkSources: [{name: n, addresses: [10.0.0.0/33]}]", "`10.0.0.0/33` is not an IP address or a CIDR block")]
    [InlineData("dynamicGroups: [{name: d, matchingRule: resource.type == }]", "s.yaml:3:")]
    [InlineData("buckets: [{name: b, objects: {a.json: {k: 1}}}]", "the content of `a.json` must be text, but it is a map")]
    [InlineData("buckets: [{name: b, objects: {'': x}}]", "an object's name must have 1 to 1,024 bytes")]
    [InlineData("databases: [{name: d, schemas: {S: {T: {C: 12}}}}]", "`12` is not a column type")]
    [InlineData("workspaces: [{name: w, createdBy: admn}]", "has no user `admn`; did you mean `admin`?")]
    [InlineData("workspaces: [{name: w, generate: {projects: 1001}}]", "`projects` must be a whole number from 0 to 1000")]
    [InlineData("workspaces: [{name: v, generate: {projects: 600}}, {name: w, generate: {projects: 600}}]", "the limit is 1,000")]
    [InlineData("workspaces: [{name: w, projects: [a b, a-b]}]", "the project identifier `A_B` is already used")]
    [InlineData("workspaces: [{name: w, projects: [{name: p, identifier: 1p}]}]", "`1p` is not one")]
    [InlineData("workspaces: [{name: w, projects: [My First Project]}]", "every workspace already has the project")]
    [InlineData("policies: [{name: p, statements: [x], file: y}]", "give `statements` or `file`, not both")]
    public void One_mistake_draws_one_message(string members, string message) => Assert.Contains(message, Assert.Single(Mistakes(Acme(members))));

    [Theory]
    [InlineData("", "s.yaml:1:1: a scenario must be a map of `key: value`, but it is empty")]
    [InlineData("seed: 1", "s.yaml:1:1: a scenario needs `tenancies`")]
    [InlineData("tenancies: []", "s.yaml:1:12: a scenario needs at least one tenancy")]
    [InlineData("tenancies: [a, A]", "s.yaml:1:16: the tenancy name `A` is already used on line 1")]
    [InlineData("tenancies: ['..']", "s.yaml:1:13: the name of a tenancy must start with a letter or a digit")]
    [InlineData("tenancies: [{name: a, namespace: n}, {name: b, namespace: n}]", "s.yaml:1:59: the namespace `n` is already used on line 1")]
    public void The_top_level_is_checked(string text, string message) => Assert.Equal([message], Mistakes(text));

    [Fact]
    public void All_mistakes_come_in_one_run_in_the_order_of_the_file()
    {
        var text = Acme("""
            policies:
              - name: p
                statements:
                  - allow group g to mange dis-family in tenancy
                  - allow group g to use dis-family in compartment nowhere
                  - allow group g to use dis-family in tenancy
                    where target.workspace.id = '${workspace:sale}'
            workspaces: [{name: sales, compartment: dev}]
            groups: [g, g]
            """);

        var mistakes = Assert.Throws<ScenarioException>(() => Read(text)).Mistakes;

        Assert.Equal([6, 7, 9, 10, 11], mistakes.Select(mistake => mistake.Line));
        Assert.Equal((28, 40), (mistakes[0].Column, mistakes[2].Column));
        Assert.Contains("manage", mistakes[0].Message);
        Assert.EndsWith("did you mean `sales`?", mistakes[2].Message);
    }

    [Fact]
    public void A_mistake_after_a_placeholder_is_placed_as_the_statement_was_written()
    {
        const string Line = "    - allow group id ${group:Administrators} to mange dis-family in tenancy";

        var mistake = Assert.Single(Mistakes(Acme($"policies:\n- name: p\n  statements:\n{Line}")));

        Assert.StartsWith($"s.yaml:6:{Line.IndexOf("mange", StringComparison.Ordinal) + 3}:", mistake);
    }

    [Fact]
    public void Deny_needs_the_tenancy_to_opt_in()
    {
        const string Policy = "groups: [g]\npolicies: [{name: p, statements: [deny group g to manage dis-family in tenancy]}]";

        Assert.StartsWith("s.yaml:4:", Assert.Single(Mistakes(Acme(Policy))));
        Assert.Equal(2, ReadAcme($"denyPolicies: true\n{Policy}").Policies.Count);
    }

    [Theory]
    [InlineData("compartments", 1000, "the limit is 1,000")]
    [InlineData("dynamicGroups", 50, "the limit is 50")]
    [InlineData("networkSources", 10, "the limit is 10")]
    public void The_limits_of_the_cloud_hold(string key, int most, string message)
    {
        ReadAcme($"{key}: {Many(most, i => $"n{i}")}");

        Assert.EndsWith(message, Assert.Single(Mistakes(Acme($"{key}: {Many(most + 1, i => $"n{i}")}"))));
    }

    [Theory]
    [InlineData(1, 50, 1, 51, "50")]
    [InlineData(99, 1, 100, 1, "100")]
    [InlineData(499 / 49, 49, 11, 49, "500")]
    public void The_limits_on_policies_hold(int policies, int statements, int morePolicies, int moreStatements, string limit)
    {
        static string Policies(int count, int size) =>
            "policies: " + Many(count, i => $"{{name: p{i}, statements: {Many(size, _ => "allow any-group to read buckets in tenancy")}}}");

        Assert.Equal(policies + 1, ReadAcme(Policies(policies, statements)).Policies.Count);
        Assert.Contains(limit, Assert.Single(Mistakes(Acme(Policies(morePolicies, moreStatements)))));
    }

    [Theory]
    [InlineData("buckets: [NAME]", 256)]
    [InlineData("secrets: [NAME]", 255)]
    [InlineData("workspaces: [NAME]", 100)]
    [InlineData("workspaces: [{name: w, projects: [{name: NAME, identifier: P}]}]", 1000)]
    public void A_name_may_be_as_long_as_in_the_api(string members, int longest)
    {
        string With(int length) => members.Replace("NAME", new string('n', length), StringComparison.Ordinal);
        ReadAcme(With(longest));

        Assert.EndsWith($"the limit is {longest}", Assert.Single(Mistakes(Acme(With(longest + 1)))));
    }

    [Fact]
    public void Compartments_nest_six_levels_deep()
    {
        static string Nested(int depth) => "compartments: " + (depth == 0 ? "[]" : $"[{{name: c, {Nested(depth - 1)}}}]");

        Assert.Equal("c:c:c:c:c:c", ReadAcme(Nested(6)).Compartments[^1].Path);
        Assert.Contains("nested 6 levels deep", Assert.Single(Mistakes(Acme(Nested(7)))));
    }

    [Fact]
    public void A_private_or_short_key_is_refused_and_never_repeated()
    {
        using var key = RSA.Create(1024);
        static string Refusal(string pem) => Assert.Single(Mistakes(Acme($"users: [{{name: a, publicKey: {JsonValue.Create(pem).ToJsonString()}}}]")));

        Assert.EndsWith("the key has 1024 bits; the cloud needs at least 2048", Refusal(key.ExportSubjectPublicKeyInfoPem()));
        Assert.EndsWith("give its public half, from `openssl rsa -pubout -in KEY.pem`", Refusal(key.ExportPkcs8PrivateKeyPem()));
    }

    [Fact]
    public void A_flood_of_mistakes_is_cut_short()
    {
        var mistakes = Mistakes(Acme($"users: {Many(1000, i => $"bad name {i}")}"));

        Assert.Equal((201, "s.yaml: stopped after 200 mistakes; there are more"), (mistakes.Length, mistakes[^1]));
    }

    [Fact]
    public void A_mutated_scenario_is_read_or_refused_and_never_crashes()
    {
        var random = new Random(1);
        string[] pieces = ["", " ", "\n", ":", ": ", "- ", "[", "]", "{", "}", "'", "\"", "\\", "${", "/", "*a", "&a ", "|", "#", "~", ",", "\t", "é", "\ud83d"];
        var (original, read, refused) = (BuiltInScenario.Text, 0, 0);
        for (var i = 0; i < 600; i++)
        {
            var at = random.Next(original.Length - 20);
            var text = original.Remove(at, random.Next(2) * random.Next(20)).Insert(at, pieces[random.Next(pieces.Length)]);
            try
            {
                read += Read(text).Tenancies.SelectMany(tenancy => tenancy.Workspaces).Sum(one => one.GenerateContent().Count) > 0 ? 1 : 0;
            }
            catch (ScenarioException e)
            {
                Assert.All(e.Mistakes.SkipLast(1).Append(e.Mistakes[0]), mistake => Assert.True(mistake.Line > 0, mistake.Message));
                refused++;
            }
        }

        Assert.True(read > 50 && refused > 50, $"{read} read, {refused} refused");
    }
}
