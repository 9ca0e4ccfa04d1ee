using static DisEmulator.SeedData.Tests.Scenarios;

namespace DisEmulator.SeedData.Tests;

public class WorkspaceContentTests
{
    private const string Workspace = "workspaces: [{name: w, compartment: dev, generate: {projects: 2}}]\ncompartments: [dev, prod]\n";

    [Fact]
    public void Without_generate_a_workspace_holds_only_what_it_names() => Assert.Equal(
        ["CreateProject P", "CreateFolder F", "CreateApplication A"],
        Calls("workspaces: [{name: w, projects: [{name: p, folders: [f]}], applications: [a]}]").Select(c => $"{c.Operation} {c.Body["identifier"]}"));

    [Fact]
    public void Content_is_the_same_each_time_and_changes_with_the_seed()
    {
        static string Names(int seed) => string.Join('\n', Read($"seed: {seed}\n{Acme(Workspace)}").Tenancies[0].Workspaces[0]
            .GenerateContent().Select(call => call.Operation == "CreateProject" ? call.Body.ToJsonString() : ""));

        Assert.Equal(Names(1), Names(1));
        Assert.NotEqual(Names(1), Names(2));
    }

    [Fact]
    public void Many_projects_have_distinct_keys_and_identifiers_and_refer_only_to_earlier_objects()
    {
        var calls = Calls("workspaces: [{name: w, projects: [Orders], applications: [a, b], generate: {projects: 150}}]");

        HashSet<string> keys = [], identifiers = [];
        foreach (var call in calls)
        {
            var parent = (string?)call.Body["registryMetadata"]?["aggregatorKey"];
            var references = (call.Body["objectKeys"]?.AsArray().Select(key => (string?)key) ?? [])
                .Concat(Members(call.Body, "task", "dataFlow", "pipeline").Select(reference => (string?)reference["key"]));
            Assert.All(references.Append(parent).Append(call.ApplicationKey).OfType<string>(), key => Assert.True(keys.Contains(key), key));
            Assert.True(keys.Add(Guid.Parse(call.Key!).ToString()));
            if ((string?)call.Body["identifier"] is { } identifier)
            {
                Assert.Matches("^[A-Z_][A-Z0-9_]*$", identifier);
                Assert.True(identifiers.Add($"{call.Operation} {(call.Operation == "CreateFolder" ? parent : "")} {identifier}"), identifier);
            }
        }

        Assert.Equal(150, calls.Count(call => call.Operation == "CreateProject"));
        Assert.Equal(2, calls.Where(call => call.Operation == "CreateTaskRun").DistinctBy(call => call.ApplicationKey).Count());
    }

    [Theory]
    [InlineData("CreateDataFlow", "SOURCE_OPERATOR FILTER_OPERATOR PROJECTION_OPERATOR TARGET_OPERATOR")]
    [InlineData("CreatePipeline", "START_OPERATOR TASK_OPERATOR TASK_OPERATOR END_OPERATOR")]
    public void Each_node_is_linked_to_the_next_from_both_sides(string operation, string operators)
    {
        var nodes = Calls(Workspace).First(call => call.Operation == operation).Body["nodes"]!.AsArray();

        Assert.Equal(operators, string.Join(' ', nodes.Select(node => node!["operator"]!["modelType"])));
        foreach (var (from, to) in nodes.Zip(nodes.Skip(1)))
        {
            var (output, input) = (from!["outputLinks"]![0]!, to!["inputLinks"]![0]!);
            Assert.Equal((string)input["key"]!, (string?)output["toLinks"]![0]);
            Assert.Equal((string)output["key"]!, (string?)input["fromLink"]);
            Assert.Equal((string?)from["operator"]!["outputPorts"]?[0]!["key"], (string?)output["port"]);
            Assert.Equal((string?)to["operator"]!["inputPorts"]?[0]!["key"], (string?)input["port"]);
        }
    }

    [Theory]
    [InlineData("buckets: [{name: far, compartment: prod, objects: {a.csv: x}}, {name: near, compartment: dev, objects: {b.csv: x}}]", "near b.csv near")]
    [InlineData("buckets: [{name: far, compartment: prod, objects: {a.JSON: '[1]', b.txt: x}}, out]", "far a.JSON out")]
    [InlineData("buckets: [b]\ndatabases: [empty, {name: d, schemas: {S: {T: {}}}}]", "S T S")]
    public void Flows_read_data_that_exists_and_prefer_their_own_compartment(string data, string expected) => Assert.All(
        Calls(Workspace + data).Where(call => call.Operation == "CreateDataFlow"),
        flow => Assert.Equal(expected, $"{Schema(flow, 0)} {Operator(flow, 0)["entity"]!["resourceName"]} {Schema(flow, ^1)}"));

    [Fact]
    public void With_no_data_at_all_flows_read_the_tables_that_an_unknown_database_shows()
    {
        var calls = Calls(Workspace);

        var database = SampleDatabase.For(Assert.Single(calls.SelectMany(call => Members(call.Body, "host"))).ToString().ToUpperInvariant());
        Assert.All(calls.Where(call => call.Operation == "CreateDataFlow"), flow => Assert.Contains(
            database.Schemas.Single(schema => schema.Name == Schema(flow, 0)).Tables,
            table => table.Name == (string?)Operator(flow, 0)["entity"]!["name"]));
    }

    [Theory]
    [InlineData("lines.csv: \"total\\n1.5\\n\"", "FILTER_1.LINES.total > 0")]
    [InlineData("in/order-lines.json: '[{\"a b\": 1, \"sku\": \"x\"}]'", "FILTER_1.ORDER_LINES.sku IS NOT NULL")]
    public void A_filter_names_a_column_of_its_source(string file, string condition) => Assert.Equal(
        condition,
        Calls(Workspace + $"buckets: [{{name: b, objects: {{{file}}}}}]").SelectMany(call => Members(call.Body, "exprString")).First().ToString());

    private static IReadOnlyList<SeedCall> Calls(string members) => ReadAcme(members).Workspaces[0].GenerateContent();

    private static JsonNode Operator(SeedCall flow, Index index) => flow.Body["nodes"]!.AsArray()[index]!["operator"]!;

    private static string? Schema(SeedCall flow, Index index) => (string?)Members(Operator(flow, index), "schemaParam").Single()["refValue"]!["name"];

    private static IEnumerable<JsonNode> Members(JsonNode? node, params string[] names) => node switch
    {
        JsonObject map => map.SelectMany(member => names.Contains(member.Key) ? [member.Value!] : Members(member.Value, names)),
        JsonArray list => list.SelectMany(item => Members(item, names)),
        _ => [],
    };
}
