using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Applications;

public class PublishedExpressionTests : CloudTest
{
    private const string Broken = "SYS.RESPONSE_STATUS >= AND ((";

    [Theory]
    [InlineData("'opConfigValues': {'configParamValues': {'successCondition': {'stringValue': '@'}}}", "successCondition")]
    [InlineData("'opConfigValues': {'configParamValues': {'successCondition': {'refValue': {'modelType': 'EXPRESSION', 'exprString': '@'}}}}", "successCondition")]
    [InlineData("'pollRestCallConfig': {'configValues': {'configParamValues': {'pollCondition': {'stringValue': '@'}}}}", "pollCondition")]
    [InlineData("'typedExpressions': [{'modelType': 'TYPED_EXPRESSION', 'name': 'RUN_KEY', 'expression': '@'}]", "RUN_KEY")]
    public Task A_rest_task_is_published_only_if_its_expressions_can_be_parsed(string members, string place) =>
        CheckAsync(place, (name, text) => Admin.CreateAsync("CreateTask", Body(name, $"'modelType': 'REST_TASK', {members.Replace("@", text, StringComparison.Ordinal)}")));

    [Theory]
    [InlineData("DECISION", "'opConfigValues': {'configParamValues': {'condition': {'stringValue': '@'}}}")]
    [InlineData("EXPRESSION", "'outputPorts': [{'modelType': 'OUTPUT_PORT', 'fields': [{'modelType': 'DERIVED_FIELD', 'name': 'X', 'expr': {'exprString': '@'}}]}]")]
    public Task A_pipeline_is_published_only_if_its_expressions_can_be_parsed(string step, string members) => CheckAsync(step, async (name, text) =>
    {
        var pipeline = Flow(name, $"START {step} END");
        pipeline.Operator(step).Overlay(Json(members.Replace("@", text, StringComparison.Ordinal)));
        return await Admin.CreateAsync("CreateTask", PipelineTask(name, await Admin.CreateAsync("CreatePipeline", pipeline)));
    });

    private async Task CheckAsync(string place, Func<string, string, Task<string>> createTask)
    {
        var (app, bad, good) = (await Admin.NewApplicationAsync("APP"), await createTask("BAD", Broken), await createTask("GOOD", "NOT_YET_KNOWN >= ${LIMIT}"));

        var refused = await Admin.PatchAsync(app, "PUBLISH", bad);
        Assert.Equal("FAILED", refused.Text("patchStatus"));
        Assert.Contains($"{place}, \"{Broken}\", which cannot be parsed: expected a value, but found 'AND' at character 24", refused.Text("errorMessages", bad));
        Assert.Equal("SUCCESSFUL", (await Admin.PatchAsync(app, "PUBLISH", good)).Text("patchStatus"));
    }
}
