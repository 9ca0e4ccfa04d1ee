using static DisEmulator.SeedData.Tests.Importing.Imports;

namespace DisEmulator.SeedData.Tests.Importing;

public class CliImportTests
{
    private const string Reads = "allow group team to read dis-family in ";

    private static readonly string _test = Id("compartment", "test");
    private static readonly string _groups = List(Thing("group", "team"));
    private static readonly string _compartments = List(
        Thing("compartment", "live"), Thing("compartment", "test"), Thing("compartment", "inner", parent: _test).Replace("\"inner\"", "\"live\"", StringComparison.Ordinal),
        Thing("compartment", "old", "'lifecycle-state': 'DELETED'"));

    [Fact]
    public void A_policy_keeps_its_place_whatever_the_order_and_the_number_of_files()
    {
        string[] files = [List(PolicyIn("p", _test, Reads + "compartment live")), "", _groups, _compartments, _compartments];
        var made = Import(files);

        Assert.Equal((true, false), (made.Allows("group:team", "test:live"), made.Allows("group:team", "live")));
        Assert.Equal(Id("compartment", "inner"), made.Tenancy().CompartmentId("test:live").Value);
        Assert.Equal(made.ToYaml(), Import([.. files.Reverse()]).ToYaml());
        Assert.Equal(made.ToYaml(), Import(string.Join("\r\n\uFEFF", files)).ToYaml());
    }

    [Theory]
    [InlineData("deny group team to reed dis-family in tenancy", "Statement 2 of the policy `p` (`2.json`) is left out")]
    [InlineData("deny group team to read dis-family in compartment old", "is left out (there is no compartment `old`")]
    [InlineData("deny group team to read dis-family in tenancy where request.user.name = '${x}'", "as a placeholder")]
    [InlineData("deny group gone to read dis-family in tenancy", "not in the files, so those statements reach nobody through them: group `gone`")]
    [InlineData("deny dynamic-group robots to read dis-family in tenancy", "dynamic group `robots`")]
    [InlineData(Reads + "compartment new:deeper", "so they are made up, with no tags and no policies: `new:deeper`, `new`")]
    [InlineData(Reads + "compartment id ocid1.compartment.oc1..elsewhere", "their names and places are made up")]
    [InlineData(Reads + "tenancy where request.region != 'FRA'", "The files name no region")]
    [InlineData(Reads + "tenancy where request.domain.id != 'ocid1.domain.oc1..real'", "some get a made-up OCID")]
    [InlineData(Reads + "tenancy where not target.resource.compartment.tag.ops.stage", "do not give the tags of these, so they have none: tenancy")]
    public void Whatever_may_allow_more_than_the_real_tenancy_is_a_warning(string statement, string warning)
    {
        string Warnings(params string[] more) => Import(_compartments, _groups, List(PolicyIn("p", Root, [Reads + "tenancy", .. more]))).Warnings();

        Assert.Contains(warning, Warnings(statement));
        Assert.DoesNotContain(warning, Warnings());
    }

    [Theory]
    [InlineData("{'data': [], 'opc-next-page': 'x'}", "one page of a longer list")]
    [InlineData("{'data': [], 'headers': {'opc-next-page': 'x'}, 'status': '200 OK'}", "one page of a longer list")]
    [InlineData("{'data': {'resources': [], 'total-results': 70}}", "one page of a longer list")]
    [InlineData("[['deny any-user to read buckets in tenancy']]", "could not be recognised")]
    [InlineData("[{'name': 'p', 'statements': ['allow any-user to read buckets in tenancy']}]", "so they are put into the root: policy `p`")]
    [InlineData("{'id': 'ocid1.group.oc1..team', 'name': 'other'}", "The files disagree")]
    [InlineData("{'id': 'ocid1.group.oc1..twin', 'name': 'TEAM'}", "so statements may mistake them: group `TEAM` is now `TEAM-2`")]
    public void So_is_a_file_that_is_not_whole(string file, string warning) => Assert.Contains(warning, Import(_groups, Json(file)).Warnings());

    [Fact]
    public void A_user_called_admin_is_not_promoted_and_an_inactive_one_is_left_out()
    {
        var made = Import(List(Thing("user", "admin"), Thing("user", "left", "'lifecycle-state': 'INACTIVE'")));

        Assert.Equal(["admin", "admin-2"], made.Tenancy().Users.Select(user => user.Name));
        Assert.Equal((false, true), (made.Allows("admin", "tenancy"), made.Allows("admin-2", "tenancy")));
    }

    [Fact]
    public void A_list_of_members_belongs_to_the_group_in_its_file_name()
    {
        var made = ScenarioImport.Of(
            [new("groups.json", _groups), new($"members/{Id("group", "team")}.json", List(Thing("user", "ana"))), new("p.json", List(PolicyIn("p", Root, Reads + "tenancy")))]);

        Assert.True(made.Allows("ana", "tenancy"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_domain_s_group_is_not_its_namesake_and_brings_its_members(bool areDomainsListed)
    {
        var staff = Json($$"""
            {'data': {'total-results': 1, 'resources': [{'id': 'f00d', 'ocid': 'ocid1.group.oc1..staff', 'display-name': 'team', 'domain-ocid': 'ocid1.domain.oc1..staff',
              'tenancy-ocid': '{{Root}}', 'members': [{'value': 'beef', 'ocid': 'ocid1.user.oc1..sam', 'name': 'sam@example.com', 'type': 'User'}]}] } }
            """);
        var domains = areDomainsListed ? List(Json($"{{'id': 'ocid1.domain.oc1..staff', 'display-name': 'Staff', 'compartment-id': '{Root}'}}")) : "";
        var made = Import(staff, domains, _groups, List(PolicyIn("p", Root, "allow group 'Staff'/'team' to read dis-family in tenancy")));

        Assert.Equal((true, false), (made.Allows("Staff/sam@example.com", "tenancy"), made.Allows("group:team", "tenancy")));
        Assert.Equal(areDomainsListed, !made.Warnings().Contains("guessed", StringComparison.Ordinal));
    }

    [Fact]
    public void Things_of_two_tenancies_stay_apart()
    {
        var tenancies = Scenarios.Read(Import(_compartments, List(Thing("group", "guests", parent: "ocid1.tenancy.oc1..other"))).ToYaml()).Tenancies;

        Assert.Equal([(Root, 3, 1), ("ocid1.tenancy.oc1..other", 0, 2)], tenancies.Select(tenancy => (tenancy.Id, tenancy.Compartments.Count, tenancy.Groups.Count)));
    }

    [Fact]
    public void Limits_are_raised_as_far_as_needed_and_that_is_said()
    {
        var made = Import(_groups, List([.. Enumerable.Range(0, 100).Select(number => PolicyIn($"p{number}", Root, [.. Enumerable.Repeat(Reads + "tenancy", number == 0 ? 401 : 1)]))]));

        Assert.Equal(101, made.Tenancy().Policies.Count);
        Assert.Contains("policies (101, usually 100), statementsPerPath (501, usually 500), statementsPerPolicy (401, usually 50)", made.Warnings());
    }

    [Fact]
    public void Compartments_that_hold_each_other_are_left_out()
    {
        var made = Import(_groups, List(Thing("compartment", "a", parent: Id("compartment", "b")), Thing("compartment", "b", parent: Id("compartment", "a"))));

        Assert.Empty(made.Tenancy().Compartments);
    }

    [Fact]
    public void Any_text_comes_back_as_it_was_and_adds_nothing_to_the_scenario()
    {
        string[] pieces = ["a", " ", "\n", "\r", "#", ": ", ",", "'", "\"", "\\", "{", "]", "- ", "null", "~", "<<", "&", "*", "/", "é", "\U0001F600", "\U000E0001", "\u202E", "\u0085", "\uFFFE", "\0", "007"];
        var random = new Random(14);
        foreach (var text in Enumerable.Range(0, 300).Select(count => string.Concat(random.GetItems(pieces, 1 + count % 5))))
        {
            var group = new JsonObject { ["id"] = Id("group", "g"), ["name"] = text, ["compartmentId"] = Root, ["definedTags"] = new JsonObject { ["ops.note"] = text } };
            var tenancy = Import(group.ToJsonString(), List(PolicyIn("p", Root, $"allow {text}"))).Tenancy();

            Assert.Equal((2, 1, 1), (tenancy.Groups.Count, tenancy.Users.Count, tenancy.Policies.Count));
            Assert.Equal(text, tenancy.Groups[1].DefinedTags["ops.note"]);
            Assert.True(tenancy.Groups[1].Name == text || IdentityRules.GroupName.FaultOf(text) is not null);
        }
    }

    [Theory]
    [InlineData("ServiceError:\n{\"code\": \"NotAuthorizedOrNotFound\"}", "0.json:1:1: this is an error that the command printed")]
    [InlineData("+----+\n| id |", "this is a table")]
    [InlineData("resource \"oci_identity_policy\" \"p\" {}", "give what `terraform show -json` prints")]
    [InlineData("{\"data\": [\n", "invalid JSON")]
    [InlineData("{\"id\": \"\\ud800\"}", "half of a surrogate pair")]
    [InlineData("{\"data\": []}", "there is nothing here that a scenario holds")]
    [InlineData("", "the file is empty")]
    public void A_file_that_cannot_be_used_is_named_with_the_cause(string file, string message) =>
        Assert.Contains(message, Assert.Single(Scenarios.Mistakes(() => Import(file))));
}
