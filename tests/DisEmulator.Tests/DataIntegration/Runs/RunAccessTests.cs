using DisEmulator.Identity;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>The statements are those of Oracle's policy page.</summary>
public class RunAccessTests
{
    private const string Workspace = "request.principal.type = 'disworkspace', request.principal.id = 'WORKSPACE'";
    private const string ReadBuckets = $"read buckets in PLACE where ALL {{{Workspace}, request.operation = 'GetBucket'}}";
    private const string ManageObjects = $"manage objects in PLACE where ALL {{{Workspace}}}";
    private const string ManagePars = $"manage buckets in PLACE where ALL {{{Workspace}, request.permission = 'PAR_MANAGE'}}";

    private static readonly string[] _storage = [Allow(ReadBuckets), Allow(ManageObjects)];

    [Fact]
    public async Task A_run_reads_and_writes_buckets_as_the_workspace_whoever_starts_it()
    {
        await using var bench = await RunBench.StartAsync();
        var storage = await AssetAsync(bench, Storage("OS"));
        var task = await LoadAsync(bench, End(storage, "landing", "people.csv"), End(storage, "curated", "out/"));

        var run = await NeedsEachAsync(bench, task, "BucketNotFound (404): Either the bucket named 'landing' does not exist", _storage);
        Assert.Equal(["GetBucket", "GetObject", "GetBucket", "PutObject", "PutObject"], bench.DecisionsOf(run).Select(record => record.Operation!.Name));
        Assert.All(bench.DecisionsOf(run), record => Assert.Equal("workspace:main", record.PrincipalName));

        await bench.Cloud.GrantAsync("allow dynamic-group workspaces to read object-family in compartment lake");
        (await bench.RunAsync(task)).Failed("TARGET: BucketNotFound");
    }

    [Theory]
    [InlineData("landing", "days/", null)]
    [InlineData("landing", "days", null)]
    [InlineData("landing", "FILE_ENTITY:days/*.csv", null)]
    [InlineData("landing", "${FILE}", null)]
    [InlineData("landing", "", null)]
    [InlineData("landing", "days/*.json", "ObjectNotFound")]
    [InlineData("landing", "nobody.csv", "ObjectNotFound")]
    [InlineData("nowhere", "people.csv", "BucketNotFound")]
    [InlineData("landing", "${TYPO}", "${TYPO} names no parameter")]
    public async Task A_source_is_an_object_a_folder_or_a_pattern_and_must_exist(string bucket, string name, string? error)
    {
        await using var bench = await RunBench.StartAsync();
        await GrantAsync(bench, _storage);
        var storage = await AssetAsync(bench, Storage("OS"));
        var task = await LoadAsync(bench, End(storage, bucket, name), End(storage, "curated", "out.csv"));

        var run = await bench.RunAsync(task, "'configProvider': {'bindings': {'FILE': {'simpleValue': 'people.csv'}}}");
        _ = error is null ? run.Succeeded() : run.Failed(error);
    }

    [Fact]
    public async Task A_bucket_that_is_bound_when_the_run_starts_is_the_one_that_is_checked()
    {
        await using var bench = await RunBench.StartAsync();
        await GrantAsync(bench, _storage);
        var storage = await AssetAsync(bench, Storage("OS"));
        string Bucket(string name) => $"{{'modelType': 'SCHEMA', 'key': 'dataref:{storage.Text("defaultConnection", "key")}/{name}'}}";
        var source = End(storage, "unused", "people.csv");
        source["opConfigValues"]!["configParamValues"]!["schemaParam"] = Json("'parameterValue': 'p1'");
        var task = await LoadAsync(
            bench, source, End(storage, "curated", "out.csv"), $"'parameters': [{{'modelType': 'PARAMETER', 'key': 'p1', 'name': 'BUCKET', 'rootObjectDefaultValue': {Bucket("landing")}}}]");

        (await bench.RunAsync(task)).Succeeded();
        (await bench.RunAsync(task, $"'configProvider': {{'bindings': {{'BUCKET': {{'rootObjectValue': {Bucket("curated")}}}}}}}")).Failed("ObjectNotFound");
    }

    [Theory]
    [InlineData("'dataAssetParam': {'parameterValue': 'p1'}", "Its dataAssetParam comes from the parameter UNSET, which has no value")]
    [InlineData("'connectionParam': {'refValue': {'modelType': 'PARAMETER', 'key': 'p1'}}", "the parameter UNSET")]
    [InlineData("'connectionParam': {'refValue': {'key': 'MINE'}}, 'dataEntityParam': {'parameterValue': 'p1'}", "the parameter UNSET")]
    [InlineData("'schemaParam': {'refValue': {'name': 'landing'}}", "no data asset and no connection")]
    [InlineData("'connectionParam': {'refValue': {'key': 'MINE'}}, 'dataAssetParam': {'refValue': {'key': 'OTHER'}}", "another data asset than FAR")]
    public async Task A_source_that_does_not_say_where_it_is_fails_the_run(string settings, string error)
    {
        await using var bench = await RunBench.StartAsync();
        await GrantAsync(bench, _storage);
        var (storage, other) = (await AssetAsync(bench, Storage("OS")), await AssetAsync(bench, Storage("FAR", "partnerns")));
        settings = settings.Replace("MINE", storage.Text("defaultConnection", "key")).Replace("OTHER", other.Text("key"));
        var task = await LoadAsync(
            bench,
            Json($"'opConfigValues': {{'configParamValues': {{{settings}}}}}"),
            End(storage, "curated", "out.csv"),
            "'parameters': [{'modelType': 'PARAMETER', 'key': 'p1', 'name': 'UNSET'}]");

        (await bench.RunAsync(task)).Failed(error);
    }

    [Fact]
    public async Task A_staging_bucket_is_in_the_namespace_of_the_connection_that_its_key_names()
    {
        await using var bench = await RunBench.StartAsync(configure: options => options with { Mode = Mode.Audit });
        var staging = $"dataref:{(await AssetAsync(bench, Storage("FAR", "partnerns"))).Text("defaultConnection", "key")}/shared";
        var database = await AssetAsync(bench, Body("ADW", "'modelType': 'ORACLE_ADWC_DATA_ASSET', 'defaultConnection': {'name': 'M', 'identifier': 'M'}"));
        var target = End(database, "DW", "ORDERS").Overlay(Json(
            $"'writeOperationConfig': {{'writeAttribute': {{'modelType': 'ORACLE_ADWC_WRITE_ATTRIBUTE', 'bucketSchema': {{'key': '{staging}'}}}}}}"));

        (await bench.RunAsync(await LoadAsync(bench, End(database, "DW", "OLD"), target))).Succeeded();
    }

    [Fact]
    public async Task Another_tenancy_takes_each_statement_endorsed_here_and_admitted_there()
    {
        await using var bench = await RunBench.StartAsync();
        var storage = await AssetAsync(bench, Storage("OS", "partnerns"));
        var task = await LoadAsync(bench, End(storage, "shared", "rates.csv"), End(storage, "shared", "out.csv"));
        string[] grants = [ReadBuckets, ManageObjects, ManagePars];

        await NeedsEachAsync(bench, task, "BucketNotFound", [
            .. grants.Select(grant => $"Endorse any-user to {grant.Replace("PLACE", "tenancy partner")}"),
            .. grants.Select(grant => $"Admit any-user of tenancy acme to {grant.Replace("PLACE", "compartment share")}"),
        ]);
    }

    [Theory]
    [InlineData(2, "FAILED")]
    [InlineData(3, "SUCCESSFUL")]
    public async Task An_export_to_another_tenancy_takes_the_same_statements(int granted, string status)
    {
        await using var bench = await RunBench.StartAsync();
        await GrantAsync(bench, new[] { ReadBuckets, ManageObjects, ManagePars }.Take(granted).SelectMany(grant => new[]
        {
            $"Endorse any-user to {grant.Replace("PLACE", "tenancy partner")}",
            $"Admit any-user of tenancy acme to {grant.Replace("PLACE", "compartment share")}",
        }));

        var request = await bench.Admin.CreateAsync(
            "CreateExportRequest", Json($"'bucketName': 'shared', 'fileName': 'all.zip', 'objectStorageTenancyId': '{bench.Cloud.Id("tenancy", "partner")}'"));

        Assert.Equal(status, (await bench.Admin.OkAsync("GetExportRequest", [request])).Text("status"));
    }

    [Theory]
    [InlineData("'bucketSchema': {'name': 'curated'}", "lake", "BucketNotFound")]
    [InlineData("'description': 'No staging bucket'", "dev", "NotAuthorizedOrNotFound")]
    public async Task An_autonomous_database_target_needs_object_storage_and_par_manage_for_staging(string staging, string compartment, string error)
    {
        await using var bench = await RunBench.StartAsync();
        var source = await AssetAsync(bench, Database("DB"));
        var target =
            await AssetAsync(bench, Body("ADW", $"'modelType': 'ORACLE_ADWC_DATA_ASSET', {staging}, 'defaultConnection': {{'name': 'M', 'identifier': 'M'}}"));
        var task = await LoadAsync(bench, End(source, "SALES", "ORDERS"), End(target, "DW", "ORDERS"));

        await NeedsEachAsync(bench, task, $"TARGET: {error}", [.. new[] { ReadBuckets, ManageObjects, ManagePars }.Select(grant => Allow(grant, compartment))]);
    }

    [Fact]
    public async Task A_password_in_a_vault_is_read_as_the_workspace_and_a_described_database_must_have_the_table()
    {
        await using var bench = await RunBench.StartAsync();
        var secret = $"'passwordSecret': {{'secretConfig': {{'modelType': 'OCI_VAULT_SECRET_CONFIG', 'secretId': '{bench.Cloud.Id("secret", "password")}'}}}}";
        var database = await AssetAsync(bench, Database("DB", credentials: secret));
        var sql = await bench.PublishAsync(Body("SQL", RunBench.Sql).CopyFrom(End(database, "SALES", ""), "opConfigValues"));

        await NeedsEachAsync(bench, sql, "NotAuthorizedOrNotFound", [Allow($"read secret-bundles in PLACE where ALL {{{Workspace}}}")]);
        (await bench.RunAsync(await LoadAsync(bench, End(database, "sales", "RETURNS"), End(database, "SALES", "NEW")))).Failed("no table sales.RETURNS");
    }

    [Fact]
    public async Task An_oci_data_flow_task_creates_its_run_as_the_workspace()
    {
        await using var bench = await RunBench.StartAsync();
        var task = await bench.PublishAsync(
            "SPARK", $"'modelType': 'OCI_DATAFLOW_TASK', 'dataflowApplication': {{'applicationId': 'app', 'compartmentId': '{bench.Cloud.Id("compartment", "lake")}'}}");

        await NeedsEachAsync(bench, task, "NotAuthorizedOrNotFound", [Allow($"manage dataflow-run in PLACE where ALL {{{Workspace}}}")]);
    }

    [Fact]
    public async Task A_script_cannot_make_a_refused_run_succeed_but_audit_mode_can()
    {
        await using var bench = await RunBench.StartAsync(configure: options => options with { IsInMemory = false });
        var storage = await AssetAsync(bench, Storage("OS"));
        var task = await LoadAsync(bench, End(storage, "landing", "people.csv"), End(storage, "curated", "out.csv"));
        bench.Script("'task': 'LOAD', 'status': 'SUCCESS', 'recordsWritten': 5");
        Assert.Equal(0, (await bench.RunAsync(task)).Failed("BucketNotFound").Integer("recordsWritten"));

        await bench.Cloud.RestartAsync(options => options with { Mode = Mode.Audit });
        Assert.Equal([false, false, false, false], bench.DecisionsOf((await bench.RunAsync(task)).Succeeded()).Select(record => record.IsAllowed));
    }

    private static string Allow(string grant, string compartment = "lake") => $"allow any-user to {grant.Replace("PLACE", $"compartment {compartment}")}";

    /// <summary>Without any one statement the run fails, and the explanation offers a fix in that statement's tenancy. With all it succeeds.</summary>
    private static async Task<JsonNode> NeedsEachAsync(RunBench bench, string task, string error, string[] statements)
    {
        foreach (var missing in statements)
        {
            await GrantAsync(bench, statements.Except([missing]));
            var run = (await bench.RunAsync(task)).Failed(error);
            var fix = Assert.Single(Assert.Single(bench.DecisionsOf(run), record => !record.IsAllowed).Explain()!.Fixes);
            Assert.Equal(missing.StartsWith("Admit", StringComparison.Ordinal) ? "partner" : "acme", fix.TenancyName);
            Assert.Contains(missing.Split(' ')[0] + " ", fix.Statements[^1], StringComparison.OrdinalIgnoreCase);
            Assert.Contains($"dis-emulator explain {run.Text("opcRequestId")}", await bench.LogAsync(run));
        }

        await GrantAsync(bench, statements);
        return (await bench.RunAsync(task)).Succeeded();
    }

    private static async Task GrantAsync(RunBench bench, IEnumerable<string> statements)
    {
        var (cloud, partner) = (bench.Cloud, bench.Cloud.Id("tenancy", "partner"));
        var isAdmit = statements.Select(text => text.Replace("WORKSPACE", bench.WorkspaceId))
            .ToLookup(text => text.StartsWith("Admit", StringComparison.Ordinal));
        await cloud.GrantAsync([$"define tenancy partner as {partner}", .. isAdmit[false]]);
        var admits = isAdmit[true].Prepend($"define tenancy acme as {cloud.TenancyId}").ToJsonArray();
        await cloud.Cloud.Store.WriteAsync(transaction => transaction.Put(IdentityDocuments.New(
            new Work(cloud.Cloud.Clients, "") { Transaction = transaction },
            IdentityKinds.Policy,
            "ocid1.policy.oc1..admitted",
            partner,
            new JsonObject { ["compartmentId"] = partner, ["name"] = "admitted", ["description"] = "", ["statements"] = admits })));
    }

    private static Task<JsonNode> AssetAsync(RunBench bench, JsonObject body) => bench.Admin.OkAsync("CreateDataAsset", body: body);

    private static JsonObject End(JsonNode asset, string schema, string entity) => Json($$"""
        'entity': {'modelType': 'FILE_ENTITY', 'resourceName': '{{entity}}'},
        'opConfigValues': {'configParamValues': {
          'dataAssetParam': {'refValue': {'key': '{{asset.Text("key")}}'} },
          'schemaParam': {'refValue': {'modelType': 'SCHEMA', 'key': 'dataref:{{asset.Text("defaultConnection", "key")}}/{{schema}}'} } } }
        """);

    private static Task<string> LoadAsync(RunBench bench, JsonObject source, JsonObject target, string members = "")
    {
        var flow = Flow("LOAD", "SOURCE TARGET").Overlay(Json(members));
        flow.Operator("SOURCE").Overlay(source);
        flow.Operator("TARGET").Overlay(target);
        return bench.PublishFlowAsync(flow);
    }
}
