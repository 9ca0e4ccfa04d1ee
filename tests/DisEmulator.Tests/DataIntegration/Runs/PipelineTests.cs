using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

public class PipelineTests
{
    private static readonly string[] _operators = ["START", "END", "MERGE", "DECISION", "EXPRESSION"];

    [Theory]
    [InlineData("START A B END", "", "", "SUCCESS: A=SUCCESS B=SUCCESS")]
    [InlineData("START A B C END", "", "A", "ERROR: A=ERROR B=SKIPPED C=SKIPPED")]
    [InlineData("START A B C END", "C=ALL_FAILED", "A", "SUCCESS: A=ERROR B=SKIPPED C=SUCCESS")]
    [InlineData("START A B END", "B=ALL_FAILED", "", "SUCCESS: A=SUCCESS B=SKIPPED")]
    [InlineData("START A B END", "B=ALL_COMPLETE", "A", "SUCCESS: A=ERROR B=SUCCESS")]
    [InlineData("START A END", "END=ALL_COMPLETE", "A", "SUCCESS: A=ERROR")]
    [InlineData("START A END", "END=ALL_FAILED", "", "ERROR: A=SUCCESS")]
    [InlineData("START A END, START B", "", "B", "ERROR: A=SUCCESS B=ERROR")]
    [InlineData("START A MERGE C END, START B MERGE", "", "B", "ERROR: A=SUCCESS B=ERROR C=SKIPPED MERGE=SKIPPED")]
    [InlineData("START A MERGE C END, START B MERGE", "MERGE=ONE_SUCCESS", "B", "SUCCESS: A=SUCCESS B=ERROR C=SUCCESS MERGE=SUCCESS")]
    [InlineData("START A MERGE C END, START B MERGE", "MERGE=ONE_FAILED", "", "SUCCESS: A=SUCCESS B=SUCCESS C=SKIPPED MERGE=SKIPPED")]
    [InlineData("START A MERGE C END, START B MERGE", "MERGE=ALL_FAILED", "A B", "SUCCESS: A=ERROR B=ERROR C=SUCCESS MERGE=SUCCESS")]
    public async Task Trigger_rules_decide_which_steps_run_and_how_the_pipeline_ends(string chains, string rule, string failing, string expected)
    {
        await using var bench = await RunBench.StartAsync();
        var pipeline = await DrawAsync(bench, chains.Split(", "));
        if (rule.Split('=') is [var step, var value])
        {
            pipeline.Operator(step)["triggerRule"] = value;
        }

        Array.ForEach(failing.Split(' ', StringSplitOptions.RemoveEmptyEntries), task => bench.Script($"'task': '{task}', 'status': 'ERROR'"));
        Assert.Equal(expected, await StatesAsync(bench, await bench.StartAsync(await bench.PublishPipelineAsync(pipeline))));
    }

    [Fact]
    public async Task Branches_run_side_by_side_as_child_runs_and_a_merge_may_go_on_after_the_first()
    {
        await using var bench = await RunBench.StartAsync();
        var pipeline = await DrawAsync(bench, "START A MERGE C END", "START B MERGE");
        pipeline.Operator("MERGE")["triggerRule"] = "ONE_SUCCESS";
        bench.Script("'task': 'A', 'duration': 'PT1M', 'recordsWritten': 2");
        bench.Script("'task': 'B', 'duration': 'PT1H', 'recordsWritten': 3");
        var run = await bench.StartAsync(await bench.PublishPipelineAsync(pipeline));

        Assert.Equal("RUNNING: A=RUNNING B=RUNNING C=NOT_STARTED MERGE=NOT_STARTED", await StatesAsync(bench, run));
        await bench.AdvanceAsync(seconds: 60);
        Assert.Equal("RUNNING: A=SUCCESS B=RUNNING C=SUCCESS MERGE=SUCCESS", await StatesAsync(bench, run));
        await bench.AdvanceAsync(seconds: 3600);
        Assert.Equal(5, (await bench.GetAsync(run)).Succeeded().Integer("recordsWritten"));

        var step = Assert.Single(await bench.Admin.ListAsync("ListRuntimeOperators", [bench.Application, run], "identifier=A"));
        var child = await bench.GetAsync(step.Text("taskRunKey"));
        Assert.Equal((run, run), (child.Text("parentRef", "parent"), step.Input("SYS.PARENT_TASK_RUN_KEY")));
        Assert.Equal("SUCCESS", (await bench.Admin.OkAsync("GetRuntimeOperator", [bench.Application, run, step.Text("key")])).Output("SYS.STATUS"));
        (await bench.Admin.SendAsync(
            "GetRuntimeOperator", [bench.Application, await bench.StartAsync((await bench.GetAsync(run)).Text("taskKey")), step.Text("key")])).IsNotFound();
    }

    [Theory]
    [InlineData("A.TOTAL > ${LIMIT}", true, "SUCCESS: A=SUCCESS B=SUCCESS C=IGNORED D=IGNORED DECISION=SUCCESS E=IGNORED")]
    [InlineData("DECISION.A.SYS.STATUS != 'SUCCESS'", true, "SUCCESS: A=SUCCESS B=IGNORED C=SUCCESS D=SUCCESS DECISION=SUCCESS E=IGNORED")]
    [InlineData("A.TYPO > 1", true, "SUCCESS: A=SUCCESS B=IGNORED C=IGNORED D=IGNORED DECISION=SUCCESS E=SUCCESS")]
    [InlineData("A.TYPO > 1", false, "ERROR: A=SUCCESS B=SKIPPED C=SKIPPED D=SKIPPED DECISION=ERROR")]
    public async Task A_decision_takes_one_branch(string condition, bool hasErrorBranch, string expected)
    {
        await using var bench = await RunBench.StartAsync();
        string[] chains = ["START A DECISION B END", "DECISION C D END", "DECISION E END"];
        var pipeline = await DrawAsync(bench, chains[..(hasErrorBranch ? 3 : 2)]);
        pipeline.Overlay(Json("'parameters': [{'modelType': 'PARAMETER', 'name': 'LIMIT', 'defaultValue': 5}]"));
        var (decision, branches) = (pipeline.Operator("DECISION"), new[] { "EVAL_TRUE", "EVAL_FALSE", "EVAL_ERROR" });
        decision["outputPorts"] =
            branches.Select(port => Json($"'modelType': 'DECISION_OUTPUT_PORT', 'key': '{port}', 'portType': 'CONTROL', 'decisionOutputPortType': '{port}'")).ToJsonArray();
        decision.Overlay(Json("'opConfigValues': {'configParamValues': {'condition': {'refValue': {'modelType': 'EXPRESSION'}}}}"));
        decision.At("opConfigValues", "configParamValues", "condition", "refValue")!["exprString"] = condition;
        decision.Parent.Objects("outputLinks").Zip(branches).ToList().ForEach(pair => pair.First["port"] = pair.Second);
        bench.Script("'task': 'A', 'outputs': {'TOTAL': 7}");

        var run = await bench.StartAsync(await bench.PublishPipelineAsync(pipeline));
        Assert.Equal(expected, await StatesAsync(bench, run));
        Assert.Equal(!hasErrorBranch, (await bench.GetAsync(run)).Text("errorMessage")?.Contains("nothing is named A.TYPO", StringComparison.Ordinal) == true);
    }

    [Fact]
    public async Task Outputs_pass_through_an_expression_into_a_nested_pipeline_and_back_out()
    {
        await using var bench = await RunBench.StartAsync();
        var inner = await DrawAsync(bench, "START B END");
        inner.Overlay(Json("'identifier': 'INNER', 'parameters': [{'modelType': 'PARAMETER', 'key': 'in', 'name': 'IN'}, {'modelType': 'PARAMETER', 'name': 'OUT', 'isOutput': true}]"));
        inner.Operator("B").Overlay(Json("'opConfigValues': {'configParamValues': {'AMOUNT': {'parameterValue': 'in'}}}"));
        var outer = await DrawAsync(bench, "START A EXPRESSION NESTED C END");
        outer.Operator("EXPRESSION").Overlay(Json("""
            'outputPorts': [{'modelType': 'OUTPUT_PORT', 'fields': [{'modelType': 'DERIVED_FIELD', 'name': 'TWICE', 'expr': {'exprString': 'TOTAL * 2'}}]}]
            """));
        outer.Operator("NESTED").Overlay(Json($"'task': {{'modelType': 'PIPELINE_TASK', 'key': '{await bench.PublishPipelineAsync(inner)}'}}"));
        outer.Operator("NESTED").Overlay(Json("'configProviderDelegate': {'bindings': {'IN': {'simpleValue': '${EXPRESSION.TWICE}'}}}"));
        outer.Operator("C").Overlay(Json("'configProviderDelegate': {'bindings': {'TEXT': {'simpleValue': '${NESTED.OUT} after ${A.SYS.STATUS}'}}}"));
        outer.Operator("C").Parent!["inputLinks"]![0]!["fieldMap"] =
            Json("'modelType': 'DIRECT_NAMED_FIELD_MAP', 'sourceFieldName': 'OUT', 'targetFieldName': 'MAPPED'");
        bench.Script("'task': 'A', 'outputs': {'TOTAL': 21}");
        bench.Script("'task': 'B', 'outputs': {'OUT': 'done'}");
        var task = await bench.PublishPipelineAsync(outer);
        var run = (await bench.RunAsync(task)).Succeeded();

        var (b, c) = ((await bench.RunsAsync("nameStartsWith=B_"))[0], (await bench.RunsAsync("nameStartsWith=C_"))[0]);
        Assert.Equal((42, "done after SUCCESS", "done"), (b.Integer("inputs", "AMOUNT", "simpleValue"), c.Input("TEXT"), c.Input("MAPPED")));
        var nested = Assert.Single(await bench.Admin.ListAsync("ListRuntimePipelines", [bench.Application], "identifier=INNER&filter=status eq SUCCESS"));
        var parent = await bench.Admin.OkAsync("GetRuntimeOperator", [bench.Application, run.Text("key"), nested.Text("parentRuntimeOperatorKey")]);
        Assert.Equal(("NESTED", nested.Text("key")), (parent.Text("identifier"), parent.Text("taskRunKey")));
        var ofTask = await bench.Admin.ListAsync("ListRuntimePipelines", [bench.Application], $"aggregatorKey={task}");
        Assert.Equal(run.Text("key"), Assert.Single(ofTask).Text("key"));
    }

    [Theory]
    [InlineData(2, "SUCCESS")]
    [InlineData(3, "ERROR")]
    public async Task A_failed_step_is_tried_again_after_its_delay(int failures, string status)
    {
        await using var bench = await RunBench.StartAsync(Pace.Manual);
        var pipeline = await DrawAsync(bench, "START A END");
        pipeline.Operator("A").Overlay(Json("'retryAttempts': 2, 'retryDelay': 10, 'retryDelayUnit': 'MINUTES'"));
        bench.Script($"'task': 'A', 'status': 'ERROR', 'times': {failures}");
        var run = await bench.StartAsync(await bench.PublishPipelineAsync(pipeline));

        foreach (var attempts in new[] { 1, 2, 3, 3 })
        {
            await bench.AdvanceAsync(seconds: 590);
            Assert.Equal(attempts, (await bench.RunsAsync("nameStartsWith=A_")).Count);
        }

        Assert.Equal($"{status}: A={status}", await StatesAsync(bench, run));
    }

    [Fact]
    public async Task A_rerun_repeats_everything_or_what_failed_or_all_from_a_step()
    {
        await using var bench = await RunBench.StartAsync();
        bench.Script("'task': 'B', 'status': 'ERROR', 'errorMessage': 'disk full', 'times': 1");
        var first = (await bench.RunAsync(await bench.PublishPipelineAsync(await DrawAsync(bench, "START A B C END"))))
            .Failed("The step B ended with ERROR. disk full");

        foreach (var (how, repeated) in new[] { ("'FAILED'", "BC"), ("'STEP', 'stepId': 'C'", "C"), ("'BEGINNING'", "ABC") })
        {
            var run = (await bench.RunAsync(null, $"'refTaskRunId': '{first.Text("key")}', 'reRunType': {how}")).Succeeded();
            var children = (await bench.RunsAsync("sortOrder=ASC")).Where(child => child.Text("parentRef", "parent") == run.Text("key"));
            Assert.Equal(repeated, string.Concat(children.Select(child => child.Text("name")![0])));
        }

        (await bench.TryStartAsync(null, $"'refTaskRunId': '{first.Text("key")}', 'reRunType': 'STEP', 'stepId': 'Z'"))
            .IsError(400, "InvalidParameter", "stepId");
    }

    [Fact]
    public async Task A_rerun_of_what_failed_keeps_what_succeeded_in_a_nested_pipeline()
    {
        await using var bench = await RunBench.StartAsync();
        bench.Script("'task': 'B', 'status': 'ERROR', 'times': 1");
        var inner = await bench.PublishPipelineAsync(await DrawAsync(bench, "START A B END"));
        var first = (await bench.RunAsync(await bench.PublishPipelineAsync(Running("OUTER", inner)))).Failed("The step B");

        (await bench.RunAsync(null, $"'refTaskRunId': '{first.Text("key")}', 'reRunType': 'FAILED'")).Succeeded();

        Assert.Equal("OPABOPB", string.Concat((await bench.RunsAsync("sortOrder=ASC")).Select(run => run.Text("name")![0])));
    }

    [Theory]
    [InlineData("'FAILED'")]
    [InlineData("'STEP', 'stepId': 'EXPRESSION2'")]
    public async Task A_rerun_starts_with_the_variables_that_the_kept_steps_set(string how)
    {
        await using var bench = await RunBench.StartAsync();
        var pipeline = Flow("PIPELINE", "START EXPRESSION1 TASK EXPRESSION2 END");
        pipeline.Overlay(Json("'variables': [{'name': 'COUNT', 'defaultValue': 1}]"));
        pipeline.Operator("TASK")["task"] = Json($"'modelType': 'SQL_TASK', 'key': '{await bench.TaskAsync("A")}'");
        pipeline.Operator("EXPRESSION2")["triggerRule"] = "ALL_COMPLETE";
        foreach (var step in new[] { "EXPRESSION1", "EXPRESSION2" })
        {
            pipeline.Operator(step).Overlay(Json("""
                'outputPorts': [{'modelType': 'OUTPUT_PORT', 'fields': [{'modelType': 'DERIVED_FIELD', 'name': 'COUNT', 'expr': {'exprString': 'COUNT * 10'}}]}]
                """));
        }

        bench.Script("'task': 'A', 'status': 'ERROR', 'times': 1");
        var first = await bench.RunAsync(await bench.PublishPipelineAsync(pipeline));
        var second = await bench.RunAsync(null, $"'refTaskRunId': '{first.Text("key")}', 'reRunType': {how}");

        Assert.Equal(("100", "100"), (first.Output("COUNT"), second.Output("COUNT")));
    }

    [Fact]
    public async Task A_rerun_repeats_a_failed_step_whose_namesake_succeeded()
    {
        await using var bench = await RunBench.StartAsync();
        var pipeline = await DrawAsync(bench, "START A B END");
        pipeline.Operator("B")["identifier"] = "A";
        bench.Script("'task': 'B', 'status': 'ERROR', 'times': 1");
        var first = await bench.RunAsync(await bench.PublishPipelineAsync(pipeline));

        (await bench.RunAsync(null, $"'refTaskRunId': '{first.Text("key")}', 'reRunType': 'FAILED'")).Succeeded();

        Assert.Equal("PABPB", string.Concat((await bench.RunsAsync("sortOrder=ASC")).Select(run => run.Text("name")![0])));
    }

    [Fact]
    public async Task A_step_after_the_end_fails_the_run_which_would_wait_for_it_for_ever()
    {
        await using var bench = await RunBench.StartAsync();

        (await bench.RunAsync(await bench.PublishPipelineAsync(await DrawAsync(bench, "START A END B")))).Failed("B is linked after the pipeline's end");
    }

    [Fact]
    public async Task Terminating_a_pipeline_terminates_its_children_of_which_sixteen_run_at_once()
    {
        await using var bench = await RunBench.StartAsync();
        var pipeline = await DrawAsync(bench, [.. Enumerable.Range(0, 18).Select(i => $"START A{i} END")]);
        bench.Script("'task': 'A', 'duration': 'PT1H'");
        var run = await bench.StartAsync(await bench.PublishPipelineAsync(pipeline));
        Assert.Equal(17, (await bench.RunsAsync("filter=status eq RUNNING")).Count);

        await bench.TerminateAsync(run);
        Assert.Equal(Enumerable.Repeat("TERMINATED", 17), (await bench.RunsAsync()).Select(one => one.Text("status")));
        var steps = await bench.Admin.ListAsync("ListRuntimeOperators", [bench.Application, run], "aggregatorType=TASK_OPERATOR");
        Assert.Equal(["SKIPPED 2", "TERMINATED 16"], steps.CountBy(step => step.Text("executionState")!).Select(count => $"{count.Key} {count.Value}").Order());
    }

    [Fact]
    public async Task Pipelines_nest_three_deep_and_no_deeper()
    {
        await using var bench = await RunBench.StartAsync();
        var task = await bench.TaskAsync("A");
        for (var nested = 0; nested <= 4; nested++)
        {
            task = await bench.PublishPipelineAsync(Running($"LEVEL_{nested}", task));
            var run = await bench.RunAsync(task);
            _ = nested <= 3 ? run.Succeeded() : run.Failed("at most 3 levels");
        }
    }

    /// <summary>A name that is no operator's type is a step that runs the SQL task named by its first letter.</summary>
    private static async Task<JsonObject> DrawAsync(RunBench bench, params string[] chains)
    {
        var pipeline = Flow("PIPELINE", chains);
        foreach (var steps in chains.SelectMany(chain => chain.Split(' ')).Except(_operators).GroupBy(name => name[..1]))
        {
            var task = await bench.TaskAsync(steps.Key);
            steps.ToList().ForEach(
                name => pipeline.Operator(name).Overlay(Json($"'modelType': 'TASK_OPERATOR', 'task': {{'modelType': 'SQL_TASK', 'key': '{task}'}}")));
        }

        return pipeline;
    }

    private static async Task<string> StatesAsync(RunBench bench, string run)
    {
        var steps = (await bench.Admin.OkAsync("GetRuntimePipeline", [bench.Application, run])).Objects("runtimeOperators")
            .Where(step => step.Text("identifier") is not ("START" or "END"))
            .OrderBy(step => step.Text("identifier"), StringComparer.Ordinal);
        return $"{await bench.StatusesAsync(run)}: {string.Join(' ', steps.Select(step => $"{step.Text("identifier")}={step.Text("executionState")}"))}";
    }
}
