using static DisEmulator.Tests.DataIntegration.Design.Designs;
using static DisEmulator.Tests.DataIntegration.Runs.RowBench;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>What runs read, write and report.</summary>
public sealed class RowRunTests
{
    [Fact]
    public async Task A_run_reports_its_rows_its_bytes_and_its_files()
    {
        await using var bench = await StartAsync();
        await bench.PutAsync("landing/n.csv", "id\n1\n2\n3\n");
        var task = await bench.Runs.PublishFlowAsync(bench.Flow(bench.File("landing/n.csv"), [bench.File("curated/out/"), bench.File("curated/all.json")], "id > 1"));

        var run = (await bench.RunAsync(task)).Succeeded();

        Assert.Equal("""all.json={"id":"2"}|{"id":"3"}| out/_SUCCESS= out/part.csv=id|2|3|""", await bench.CuratedAsync());
        Assert.Equal((4, 9, "4", "29"), (run.Integer("recordsWritten"), run.Integer("bytesProcessed"), run.Output("SYS.NO_OF_INSERTS"), run.Output("SYS.DATA_WRITTEN")));
        var report = await bench.Control.GetRunAsync(run.Text("key")!);
        Assert.True(report.RowsMoved);
        Assert.Equal("SOURCE 3, FILTER 2, TARGET1 2, TARGET2 2", string.Join(", ", report.Operators.Select(step => $"{step.Name} {step.Rows}")));
        Assert.Equal(("curated", "all.json", 2), (report.Files[1].Bucket, report.Files[1].Name, report.Files[1].Rows));
    }

    [Theory]
    [InlineData("out/", "APPEND", "out/_SUCCESS= out/part.csv=id|1| out/part.csv=id|2|", 1)]
    [InlineData("out/", "OVERWRITE", "out/_SUCCESS= out/part.csv=id|2|", 1)]
    [InlineData("out/", "IGNORE", "out/_SUCCESS= out/part.csv=id|1|", 0)]
    [InlineData("out.csv", "APPEND", "out.csv=id|1|2|", 1)]
    [InlineData("out.csv", "OVERWRITE", "out.csv=id|2|", 1)]
    [InlineData("out.csv", "IGNORE", "out.csv=id|1|", 0)]
    public async Task A_second_run_does_what_its_write_mode_says(string name, string mode, string expected, int written)
    {
        await using var bench = await StartAsync();
        var task = await bench.PublishAsync(bench.File("landing/people.csv"), bench.File($"curated/{name}", Mode(mode)));
        (await bench.RunAsync(task)).Succeeded();
        await bench.PutAsync("landing/people.csv", "id\n2\n");

        Assert.Equal(written, (await bench.RunAsync(task)).Succeeded().Integer("recordsWritten"));
        Assert.Equal(expected, await bench.CuratedAsync());
    }

    [Fact]
    public async Task A_large_file_with_a_ragged_row_at_its_end_is_read_whole()
    {
        await using var bench = await StartAsync();
        await bench.PutAsync("landing/big.csv", $"a,b\n{string.Concat(Enumerable.Repeat("1,2\n", 100_000))}3\n4,5,6\n");

        var run = (await bench.LoadAsync(bench.File("landing/big.csv"), bench.File("curated/out.csv"), "a > 1")).Succeeded();

        Assert.Equal("out.csv=a,b|3,|4,5|", await bench.CuratedAsync());
        var report = await bench.Control.GetRunAsync(run.Text("key")!);
        Assert.Equal(100_002, report.Operators[0].Rows);
        Assert.Contains(report.Log, line => line.Contains("2 row(s) do not have 2 value(s), the first on line 100002"));
    }

    [Fact]
    public async Task An_incremental_load_reads_the_files_that_changed_since_its_last_run()
    {
        await using var bench = await StartAsync(Pace.Manual);
        var task = await bench.PublishAsync(bench.File("landing/in/*.csv", "'readOperationConfig': {'incrementalReadConfig': {}}"), bench.Table("ORDERS"));
        async Task<long?> RunAsync()
        {
            var run = await bench.Runs.StartAsync(task);
            await bench.Runs.AdvanceAsync(seconds: 60);
            return (await bench.Runs.GetAsync(run)).Succeeded().Integer("recordsWritten");
        }

        await bench.PutAsync("landing/in/1.csv", "id\n1\n2\n");
        Assert.Equal((2, 0), (await RunAsync(), await RunAsync()));
        await bench.PutAsync("landing/in/2.csv", "id\n3\n");
        Assert.Equal(1, await RunAsync());
        Assert.Equal("1 / 2 / 3", await bench.RowsAsync("ORDERS"));
    }

    [Fact]
    public async Task A_new_table_can_be_merged_into_read_browsed_and_reset()
    {
        await using var bench = await StartAsync(configure: options => options with { IsInMemory = false });
        const string ById = ", 'mergeKey': {'modelType': 'PRIMARY_KEY', 'attributeRefs': [{'shapeField': {'modelType': 'SHAPE_FIELD', 'name': 'id'}}]}";
        var task = await bench.PublishAsync(bench.File("landing/n.csv"), bench.Table("PEOPLE", Mode("MERGE", ById)));
        foreach (var rows in new[] { "1,Ada\n2,Bo\n", "2,Cy\n3,Di\n" })
        {
            await bench.PutAsync("landing/n.csv", "id,name\n" + rows);
            (await bench.RunAsync(task)).Succeeded();
        }

        bench.Runs.Cloud.Cloud.Collector.Collect();
        await bench.Runs.Cloud.RestartAsync();
        Assert.Equal("1|Ada / 2|Cy / 3|Di", await bench.RowsAsync("people"));
        (await bench.LoadAsync(bench.Table("PEOPLE"), bench.File("curated/out.csv"), "name > 'B'")).Succeeded();
        Assert.Equal("out.csv=id,name|2,Cy|3,Di|", await bench.CuratedAsync());
        var connection = bench.Table("").Text("opConfigValues", "configParamValues", "schemaParam", "refValue", "key")!.Split(':', '/')[1];
        Assert.Equal(["ORDERS", "PEOPLE"], (await bench.Runs.Admin.ListAsync("ListDataEntities", [connection, "SALES"])).Select(table => table.Text("name")).Order());

        using var snapshot = new MemoryStream();
        await bench.Control.SaveSnapshotAsync(snapshot);
        await bench.Control.ResetAsync();
        Assert.Contains("has no table SALES.PEOPLE", (await Assert.ThrowsAsync<EmulatorException>(() => bench.RowsAsync("PEOPLE"))).Message);
        bench.Runs.Cloud.Cloud.Collector.Collect();
        await bench.Control.LoadSnapshotAsync(new MemoryStream(snapshot.ToArray()));
        Assert.Equal("1|Ada / 2|Cy / 3|Di", await bench.RowsAsync("PEOPLE"));
    }

    [Fact]
    public async Task A_data_loader_task_loads_each_entity_that_it_picks()
    {
        await using var bench = await StartAsync();
        await bench.PutAsync("landing/days/2.csv", "n\n7\n8\n");
        var task = Body("MANY", "'modelType': 'DATA_LOADER_TASK', 'isSingleLoad': false");
        task["dataFlow"] = bench.Flow(bench.File("landing/days/*"), [bench.File("curated/", "'isUseSameSourceName': true, 'targetEntityNamePrefix': 'new-'")]);

        Assert.Equal(2, (await bench.RunAsync(await bench.Runs.PublishAsync(task))).Succeeded().Integer("recordsWritten"));
        Assert.Equal("new-days/1.csv=id| new-days/2.csv=n|7|8|", await bench.CuratedAsync());
    }

    [Fact]
    public async Task A_pipeline_passes_on_the_count_of_its_step()
    {
        await using var bench = await StartAsync();
        var load = await bench.PublishAsync(bench.File("landing/people.csv"), bench.File("curated/out.csv"));
        var pipeline = Running("BOTH", load);

        var run = (await bench.RunAsync(await bench.Runs.PublishPipelineAsync(pipeline))).Succeeded();

        var step = await bench.Runs.GetAsync((await bench.Runs.RunsAsync()).Single(child => child.Text("parentRef", "parent") == run.Text("key")).Text("key"));
        Assert.Equal((1, "1", 1), (step.Integer("recordsWritten"), step.Output("SYS.NO_OF_INSERTS"), run.Integer("recordsWritten")));
    }

    [Fact]
    public async Task The_key_of_a_bound_entity_decides_what_is_read_and_an_unknown_binding_is_noted()
    {
        await using var bench = await StartAsync();
        await bench.PutAsync("curated/other.csv", "id\n9\n");
        string Entity(string key) => $"{{'modelType': 'ENRICHED_ENTITY', 'entity': {{'modelType': 'FILE_ENTITY', 'resourceName': 'people.csv', 'key': '{key}'}}}}";
        var source = bench.File("landing/people.csv");
        source["opConfigValues"]!["configParamValues"]!["dataEntityParam"] = Json("'parameterValue': 'p1'");
        var task = await bench.Runs.PublishFlowAsync(bench.Flow(source, [bench.File("curated/out.csv", Mode("OVERWRITE"))]).Overlay(
            Json($"'parameters': [{{'modelType': 'PARAMETER', 'key': 'p1', 'name': 'INPUT', 'rootObjectDefaultValue': {Entity(bench.KeyOf("landing/people.csv"))}}}]")));
        Task<JsonNode> BoundAsync(string name, string key) => bench.RunAsync(task, $"'configProvider': {{'bindings': {{'{name}': {{'rootObjectValue': {Entity(key)}}}}}}}");

        (await BoundAsync("INPUT", bench.KeyOf("curated/other.csv"))).Succeeded();
        Assert.EndsWith("out.csv=id|9|", await bench.CuratedAsync());
        (await BoundAsync("INPUT", "dataref:nobody/landing/FILE_ENTITY:people.csv")).Failed("No connection has the key 'nobody'");
        (await BoundAsync("INPT", bench.KeyOf("curated/other.csv"))).Succeeded();
        Assert.Contains("The binding INPT names no parameter of the task. Did you mean INPUT?", bench.Runs.Cloud.Log);
    }

    [Theory]
    [InlineData(RowMode.Auto, "out.orc", "SUCCESS", "not ORC")]
    [InlineData(RowMode.Strict, "out.orc", "ERROR", "not ORC")]
    [InlineData(RowMode.Off, "out.csv", "SUCCESS", "--rows off")]
    public async Task A_run_whose_rows_are_not_moved_says_why_and_keeps_its_access_checks(RowMode mode, string name, string status, string why)
    {
        await using var bench = await StartAsync(configure: options => options with { Rows = mode });
        var task = await bench.PublishAsync(bench.File("landing/people.csv"), bench.File($"curated/{name}"));

        var run = await bench.RunAsync(task);

        var report = await bench.Control.GetRunAsync(run.Text("key")!);
        Assert.Equal((status, false, 0, ""), (report.Status, report.RowsMoved, run.Integer("recordsWritten"), await bench.CuratedAsync()));
        Assert.Contains(why, report.Reason);
        await bench.Runs.Cloud.GrantAsync("allow dynamic-group workspaces to read object-family in compartment lake");
        (await bench.RunAsync(task)).Failed("TARGET1: BucketNotFound");
    }

    [Fact]
    public async Task A_scripted_run_moves_no_rows_and_an_oci_data_flow_task_needs_its_application()
    {
        await using var bench = await StartAsync(configure: options => options with { Rows = RowMode.Strict });
        bench.Runs.Script("'task': 'LOAD_1', 'status': 'SUCCESS', 'recordsWritten': 5");

        Assert.Equal(5, (await bench.LoadAsync(bench.File("landing/people.csv"), bench.File("curated/out.csv"))).Succeeded().Integer("recordsWritten"));
        Assert.Equal("", await bench.CuratedAsync());
        (await bench.RunAsync(await bench.Runs.PublishAsync("SPARK", "'modelType': 'OCI_DATAFLOW_TASK'"))).Failed("names no OCI Data Flow application");
    }
}
