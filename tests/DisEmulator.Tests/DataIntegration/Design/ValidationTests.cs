using CsCheck;
using DisEmulator.DataIntegration.Design.Validation;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Rows.Flows.Graph;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Design;

public sealed class ValidationTests : CloudTest
{
    [Fact]
    public async Task Broken_graphs_are_errors_and_unfinished_ones_warnings()
    {
        var dangling = Flow("F", "SOURCE FILTER TARGET");
        dangling["nodes"]!.AsArray().RemoveAt(1);

        Assert.Equal("", await Errors("DataFlow", Flow("F", "SOURCE1 JOINER TARGET", "SOURCE2 JOINER", "SORT")));
        Assert.Equal("NO_SOURCE NO_TARGET", await Errors("DataFlow", Body("F")));
        Assert.Equal("DANGLING_LINK DANGLING_LINK", await Errors("DataFlow", dangling));
        Assert.Equal("CYCLE", await Errors("DataFlow", Flow("F", "SOURCE FILTER SORT TARGET", "SORT FILTER")));
        Assert.Equal("", await Errors("Pipeline", Flow("P", "START END")));
        Assert.Equal("NO_END SEVERAL_STARTS", await Errors("Pipeline", Flow("P", "START1 MERGE", "START2 MERGE")));
        Assert.Equal("MISSING_REFERENCE", await Errors("Pipeline", Flow("P", "START TASK END")));
        Assert.Equal("MISSING_REFERENCE", await Errors("Pipeline", Running("P", Absent)));
    }

    [Fact]
    public async Task A_result_names_the_node_is_counted_and_is_kept()
    {
        var result = await Admin.OkAsync("CreateDataFlowValidation", body: Flow("F", "SOURCE FILTER SORT TARGET", "SORT FILTER"));

        Assert.Equal("The data flow F has a cycle: FILTER -> SORT -> FILTER.", result.Objects("validationMessages", "FILTER").First().Text("validationMessage"));
        Assert.Equal((4, 1, 3), (result.Integer("totalMessageCount"), result.Integer("errorMessageCount"), result.Integer("warnMessageCount")));
        Assert.True(JsonNode.DeepEquals(result, await Admin.OkAsync("GetDataFlowValidation", [result.Text("key")])));
        Assert.Single(await Admin.ListAsync("ListDataFlowValidations", query: "identifier=F"));
        Assert.Empty(await Admin.ListAsync("ListDataFlows"));
    }

    [Fact]
    public async Task A_task_is_checked_with_all_that_it_refers_to()
    {
        var asset = await Admin.OkAsync("CreateDataAsset", body: Database("DB"));
        var body = Flow("F", "SOURCE TARGET");
        body.Operator("SOURCE")["entity"] = Json($"'modelType': 'TABLE_ENTITY', 'key': 'dataref:{asset.Text("defaultConnection", "key")}/S/TABLE_ENTITY:T'");
        var task = await Admin.CreateAsync("CreateTask", IntegrationTask("T", await Admin.CreateAsync("CreateDataFlow", body)));
        var outer = PipelineTask("OUTER", await Admin.CreateAsync("CreatePipeline", Running("P", task)));

        Assert.Equal("", await Errors("Task", outer));
        await Admin.OkAsync("DeleteDataAsset", [asset.Text("key")]);
        Assert.Equal("MISSING_REFERENCE", await Errors("Task", outer));
        Assert.Equal("MISSING_REFERENCE", await Errors("Task", Json($"'modelType': 'INTEGRATION_TASK', 'key': '{task}'")));
        Assert.Equal("MISSING_REFERENCE", await Errors("Task", Json("'modelType': 'DATA_LOADER_TASK'")));
    }

    [Fact]
    public async Task A_pipeline_that_runs_itself_is_a_cycle()
    {
        var pipeline = await Admin.OkAsync("CreatePipeline", body: Flow("P", "START END"));
        var task = await Admin.CreateAsync("CreateTask", PipelineTask("T", pipeline.Text("key")!));

        Assert.Equal("CYCLE", await Errors("Pipeline", Running("P", task).CopyFrom(pipeline.AsObject(), "key")));
    }

    [Theory]
    [InlineData("upper($A) || '$B)'", "")]
    [InlineData("concat($A, $B)", "UNKNOWN_ARGUMENT")]
    [InlineData("upper($A", "BAD_EXPRESSION")]
    [InlineData("$A || 'x", "BAD_EXPRESSION")]
    [InlineData(" ", "NO_EXPRESSION")]
    public void A_function_is_checked_against_its_signature(string expression, string codes)
    {
        var function = Json("'signatures': [{'arguments': [{'modelType': 'PARAMETER', 'name': 'A'}]}]");
        function["expr"] = new JsonObject { ["exprString"] = expression };

        Assert.Equal(codes, string.Join(' ', Structure.Check(ObjectKinds.UserDefinedFunction, function, _ => null).Select(finding => finding.Code)));
    }

    [Fact]
    public void A_graph_has_either_an_order_of_all_its_nodes_or_a_real_cycle() => Gen.Select(Gen.Int[0, 5], Gen.Int[0, 5]).List[0, 9].Sample(
        pairs =>
        {
            var graph = new FlowGraph(Flow("F", [.. pairs.Distinct().Select(pair => $"N{pair.Item1} N{pair.Item2}")]));
            var (order, cycle) = (graph.InOrder().ToList(), graph.FindCycle());
            Assert.Equal(pairs.Distinct().Count(), graph.Edges.Count);
            Assert.Equal(cycle.Count == 0, order.Count == graph.Nodes.Count);
            Assert.All(order, node => Assert.All(node.Incoming, edge => Assert.InRange(order.IndexOf(edge.From), 0, order.IndexOf(node) - 1)));
            Assert.All(cycle, (node, i) => Assert.Contains(node.Outgoing, edge => edge.To == cycle[(i + 1) % cycle.Count]));
        },
        seed: "0N0XIzNsQ0O2",
        threads: 1);

    private async Task<string> Errors(string kind, JsonObject body) => string.Join(' ', (await Admin.OkAsync($"Create{kind}Validation", body: body))
        ["validationMessages"]!.AsObject()
        .SelectMany(entry => entry.Value.Objects())
        .Where(message => message.Text("level") == "ERROR")
        .Select(message => message.Text("messageKey"))
        .Order());
}
