using DisEmulator.Tests.DataIntegration.Applications;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Design;

/// <summary>Validation and publishing use the compiler of runs.</summary>
public sealed class CompiledValidationTests : CloudTest
{
    private const string Seeded = "Seeded:/typeSystems/PLATFORM/dataTypes";

    [Fact]
    public async Task An_unknown_column_is_named_with_its_operator_its_position_and_the_nearest_name()
    {
        const string Message = "ERROR UNKNOWN_COLUMN The data flow F has a fault in FILTER: in the condition \"0 < FILTER_1.ORDERS.TOTL\", "
            + "there is no column FILTER_1.ORDERS.TOTL at character 5 (did you mean ORDERS.TOTAL?).";
        var flow = Filtering("F", "0 < FILTER_1.ORDERS.TOTL");
        var loader = Body("L", "'modelType': 'DATA_LOADER_TASK'");
        loader["dataFlow"] = flow.Copy();

        Assert.Equal([Message], await Findings("DataFlow", flow));
        Assert.Equal([Message], await Findings("Task", IntegrationTask("T", await Admin.CreateAsync("CreateDataFlow", flow))));
        Assert.Equal([Message], await Findings("Task", loader));
        Assert.Empty(await Findings("DataFlow", Filtering("F", "0 < FILTER_1.ORDERS.TOTAL")));
        Assert.Empty(await Findings("DataFlow", Filtering("F", "0 < FILTER_1.ORDERS.TOTL", hasShape: false)));
    }

    [Theory]
    [InlineData("TOTAL > AND", "ERROR BAD_EXPRESSION", "FAILED")]
    [InlineData("TOTL > 1", "ERROR UNKNOWN_COLUMN", "SUCCESSFUL")]
    [InlineData("TOTAL > $LIMIT", "ERROR UNKNOWN_PARAMETER", "SUCCESSFUL")]
    [InlineData("MYSTERY(TOTAL)", "WARNING NOT_EMULATED", "SUCCESSFUL")]
    public async Task Publishing_refuses_only_an_expression_that_cannot_be_parsed(string condition, string finding, string status)
    {
        var flow = Filtering("F", condition);
        var (task, patch) = await PublishAsync(flow);

        Assert.StartsWith(finding, Assert.Single(await Findings("DataFlow", flow)), StringComparison.Ordinal);
        Assert.Equal(status, patch.Text("patchStatus"));
        Assert.Equal(status == "FAILED", patch.Text("errorMessages", task)?.Contains("in FILTER: in the condition \"TOTAL > AND\"", StringComparison.Ordinal) == true);
    }

    [Fact]
    public async Task A_flow_sees_the_parameters_of_its_task_and_a_parameter_needs_a_name()
    {
        var flow = Filtering("F", "TOTAL > $LIMIT");
        var task = IntegrationTask("T", await Admin.CreateAsync("CreateDataFlow", flow)).Overlay(Json("'parameters': [{'name': 'LIMIT', 'typeName': 'INTEGER'}]"));

        Assert.Empty(await Findings("Task", task));
        var (_, patch) = await PublishAsync(Filtering("G", "TOTAL > 1").Overlay(Json("'parameters': [{'defaultValue': 1}]")));
        Assert.Contains("The data flow G has a parameter without a name.", patch["errorMessages"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("$N > 9", "")]
    [InlineData("$M > 9", "ERROR UNKNOWN_ARGUMENT|WARNING UNUSED_ARGUMENT")]
    [InlineData("N > $N", "ERROR UNKNOWN_COLUMN")]
    [InlineData("UPPER($N, 1)", "ERROR INVALID_EXPRESSION")]
    [InlineData("UPER($N)", "WARNING NOT_EMULATED")]
    public async Task A_function_is_compiled_against_its_signature(string expression, string findings) => Assert.Equal(
        findings, string.Join('|', (await Findings("UserDefinedFunction", Function(expression, library: null))).Select(finding => string.Join(' ', finding.Split(' ')[..2]))));

    [Fact]
    public async Task A_library_needs_no_parent_and_the_functions_that_a_flow_calls_are_checked_and_published_with_it()
    {
        var library = await Admin.CreateAsync("CreateFunctionLibrary", Json("'name': 'My rules', 'identifier': 'RULES'"));
        var function = await Admin.OkAsync("CreateUserDefinedFunction", body: Function("$N > 9", library));

        Assert.Empty(await Findings("DataFlow", Filtering("F", "RULES.IS_BIG(TOTAL)")));
        var (_, patch) = await PublishAsync(Filtering("F", "RULES.IS_BIG(TOTAL)"));
        Assert.Equal(["F", "IS_BIG"], patch.Objects("dependentObjectMetadata").Select(entry => entry.Text("identifier")).Order());

        await Admin.OkAsync("UpdateUserDefinedFunction", [function.Text("key")], Change(function, "'expr': {'exprString': '$N >'}"));
        Assert.Equal("FAILED", (await PublishAsync(Filtering("G", "IS_BIG(TOTAL)"))).Patch.Text("patchStatus"));
        Assert.Equal("SUCCESSFUL", (await PublishAsync(Filtering("H", "TOTAL = 'IS_BIG('"))).Patch.Text("patchStatus"));
    }

    [Fact]
    public async Task A_scope_reference_follows_the_key_that_the_service_gives_to_its_object()
    {
        var flow = Filtering("F", "TOTAL > 1");
        flow.Operator("FILTER").Overlay(Json("""
            'inputPorts': [{'fields': [{'modelType': 'DYNAMIC_INPUT_FIELD', 'key': 'incoming'}]}],
            'outputPorts': [{'modelType': 'OUTPUT_PORT', 'fields': [{'modelType': 'PROXY_FIELD', 'scopeReference': {'referenceObject': 'incoming'}}]}]
            """));
        var stored = await Admin.OkAsync("CreateDataFlow", body: flow);

        Assert.Equal(stored.Text("keyMap", "incoming"), stored.Operator("FILTER")["outputPorts"]![0]!["fields"]![0].Text("scopeReference", "referenceObject"));
    }

    private static JsonObject Filtering(string identifier, string condition, bool hasShape = true)
    {
        var flow = Flow(identifier, "SOURCE FILTER TARGET");
        var fields = hasShape ? $"{{'modelType': 'SHAPE_FIELD', 'name': 'TOTAL', 'type': '{Seeded}/NUMERIC'}}" : "";
        flow.Operator("SOURCE")["entity"] = Json($"'modelType': 'TABLE_ENTITY', 'name': 'ORDERS', 'shape': {{'type': {{'modelType': 'COMPOSITE_TYPE', 'elements': [{fields}]}}}}");
        flow.Operator("FILTER")["filterCondition"] = new JsonObject { ["exprString"] = condition };
        flow.Operator("TARGET")["entity"] = Json("'modelType': 'TABLE_ENTITY', 'name': 'BIG_ORDERS'");
        return flow;
    }

    private static JsonObject Function(string expression, string? library) => Body("IS_BIG", parent: library, members: $$"""
        'expr': {'exprString': '{{expression}}'},
        'signatures': [{
            'retType': {'modelType': 'CONFIGURED_TYPE', 'wrappedType': '{{Seeded}}/BOOLEAN'},
            'arguments': [{'modelType': 'PARAMETER', 'name': 'N', 'type': '{{Seeded}}/NUMERIC'}]}]
        """);

    private async Task<(string Task, JsonNode Patch)> PublishAsync(JsonObject flow)
    {
        var name = flow.Text("identifier")!;
        var task = await Admin.CreateAsync("CreateTask", IntegrationTask($"RUN_{name}", await Admin.CreateAsync("CreateDataFlow", flow)));
        return (task, await Admin.PatchAsync(await Admin.NewApplicationAsync($"APP_{name}"), "PUBLISH", task));
    }

    private async Task<List<string>> Findings(string kind, JsonObject body) =>
    [
        .. (await Admin.OkAsync($"Create{kind}Validation", body: body))["validationMessages"]!.AsObject()
            .SelectMany(entry => entry.Value.Objects())
            .Select(message => $"{message.Text("level")} {message.Text("messageKey")} {message.Text("validationMessage")}"),
    ];
}
