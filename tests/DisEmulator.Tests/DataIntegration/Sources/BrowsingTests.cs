using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Sources;

public sealed class BrowsingTests() : CloudTest(SourcesScenario.Text)
{
    private const string UsesWorkspaces = "allow group team to use dis-workspaces in tenancy";

    [Fact]
    public async Task Buckets_are_schemas_and_objects_are_entities()
    {
        var connection = await Connect(Storage("OS"));
        Task<string> Entities(string query) => Names(Admin, "ListDataEntities", [connection, "landing"], query);

        Assert.Equal("landing", await Names(Admin, "ListSchemas", [connection], $"schemaResourceName={Cloud.Id("compartment", "dev")}"));
        Assert.Equal($"dataref:{connection}/landing", (await Admin.OkAsync("GetSchema", [connection, "landing"])).Text("key"));
        Assert.Equal("2024/_SUCCESS 2024/a.json 2024/b.json people.csv", await Entities("type=FILE_ENTITY"));
        Assert.Equal("people.csv 2024/b.json", await Entities("sortOrder=DESC&limit=2"));
        Assert.Equal("2024/b.json", await Entities("name=2024/&limit=2&page=2"));
        Assert.Equal("2024/a.json 2024/b.json", await Entities("name=*.json&isPattern=true"));
        Assert.Equal("people.csv", await Entities("nameList=people.csv&nameList=*.json"));
        Assert.Equal("", await Entities("includeTypes=TABLE"));
        Assert.Equal(
            $"dataref:{connection}/landing/FILE_ENTITY:2024/a.json",
            (await Admin.OkAsync("GetDataEntity", [connection, "landing", "FILE_ENTITY:2024/a.json"])).Text("key"));
        await (Admin with { EscapesSlashes = false }).OkAsync("GetDataEntity", [connection, "landing", $"dataref:{connection}/landing/FILE_ENTITY:2024/a.json"]);
        (await Admin.SendAsync("GetDataEntity", [connection, "landing", "FILE_ENTITY:none"])).IsNotFound();
        (await Admin.SendAsync("GetDataEntity", [connection, "landing", "TABLE_ENTITY:people.csv"])).IsNotFound();
        (await Admin.SendAsync("ListSchemas", [connection], query: "schemaResourceName=landing")).IsError(400, "InvalidParameter", "compartment");
    }

    [Fact]
    public async Task Entities_are_sorted_by_time_within_a_bucket_a_folder_or_a_pattern()
    {
        var connection = await Connect(Storage("OS"));
        foreach (var name in (string[])["é/b", "other", "é/c", "é/a", "é/b"])
        {
            await Cloud.AdvanceAsync(TimeSpan.FromMinutes(1));
            await Admin.OkAsync("PutObject", ["acmens", "archive", name], new StringContent("x"));
        }

        Task<string> Entities(string query) => Names(Admin, "ListDataEntities", [connection, "archive"], query.Replace("é", "%C3%A9"));
        Assert.Equal("é/a é/c other é/b", await Entities("sortBy=TIME_CREATED"));
        Assert.Equal("é/c é/a é/b", await Entities("sortBy=TIME_UPDATED&sortOrder=ASC&name=é/"));
        Assert.Equal("é/b é/a", await Entities("sortBy=TIME_UPDATED&name=é/?&isPattern=true&limit=2"));
        Assert.Equal("other é/a é/b é/c", await Entities("nameList=é/&nameList=OTHER"));
        Assert.Equal("", await Entities("name=é/&nameList=other"));
    }

    [Fact]
    public async Task A_shape_comes_from_a_file_a_folder_or_a_pattern()
    {
        var connection = await Connect(Storage("OS"));
        Task<Answer> Shape(string name, string format) => Admin.SendAsync("CreateEntityShape", [connection, "landing"], FileNamed(name, format));

        var people = (await Shape("FILE_ENTITY:people.csv", "'type': 'CSV'")).Json;
        Assert.Equal("id VARCHAR, name VARCHAR", Columns(people));
        Assert.Equal($"{connection}/landing/FILE_ENTITY:people.csv/SHAPE/SHAPE_FIELD:id", people.Objects("shape", "type", "elements").First().Text("key"));
        Assert.Equal("n NUMERIC", Columns((await Shape("2024/", "'type': 'JSON'")).Json));
        Assert.Equal("n NUMERIC", Columns((await Shape("*/b.*", "'formatAttribute': {'modelType': 'JSON_FORMAT', 'isFilePattern': true}")).Json));
        Assert.Equal("m BOOLEAN", Columns((await Shape("2024/", "'formatAttribute': {'modelType': 'JSON_FORMAT', 'sampleEntityData': 'eyJtIjp0cnVlfQ=='}")).Json));

        var doubtful = (await Shape("people.csv", "'formatAttribute': {'modelType': 'CSV_FORMAT', 'delimiter': ','}")).Json;
        Assert.Equal("id;name VARCHAR", Columns(doubtful));
        Assert.Contains("seems to use ';'", doubtful.Text("shape", "description"));
        (await Shape("people.csv", "'type': 'JSON'")).IsError(400, "InvalidParameter", "line 1 is not valid JSON");
        (await Shape("people.csv", "'type': 'PARQUET'")).IsError(400, "InvalidParameter", "does not end as a Parquet file");
        (await Shape("people.csv", "'type': 'ORC'")).IsError(501, "MethodNotImplemented", "ORC");

        await Admin.OkAsync("PutObject", ["acmens", "landing", "2024/.part-0.crc"], new StringContent("crc"));
        await Admin.OkAsync("PutObject", ["acmens", "landing", "2024/_temporary/0.json"], new StringContent("""{"t": 1}"""));
        Assert.Equal("t NUMERIC", Columns((await Shape("2024/_temporary/", "'type': 'JSON'")).Json));
        Assert.Equal("n NUMERIC", Columns((await Shape("2024/", "'type': 'JSON'")).Json));
    }

    [Fact]
    public async Task Browsing_takes_the_callers_own_rights_and_not_the_workspaces()
    {
        var connection = await Connect(Storage("OS"));
        Task<Answer[]> Browse() => Task.WhenAll(
            Dana.SendAsync("ListSchemas", [connection], query: $"schemaResourceName={Cloud.Id("compartment", "dev")}"),
            Dana.SendAsync("GetSchema", [connection, "landing"]),
            Dana.SendAsync("ListDataEntities", [connection, "landing"]),
            Dana.SendAsync("GetDataEntity", [connection, "landing", "FILE_ENTITY:people.csv"]),
            Dana.SendAsync("CreateEntityShape", [connection, "landing"], FileNamed("people.csv")));

        await Cloud.GrantAsync(UsesWorkspaces, "allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'");
        var missing = await Dana.SendAsync("GetSchema", [connection, "none"]);
        missing.IsNotFound();
        Assert.All(await Browse(), answer => Assert.Equal(missing.Text, answer.Text));

        await Cloud.GrantAsync(UsesWorkspaces, "allow group team to use object-family in compartment dev");
        Assert.All(await Browse(), answer => Assert.Equal(200, answer.Status));
        (await Dana.SendAsync("ListDataEntities", [connection, "archive"])).IsNotFound();

        await Cloud.GrantAsync(UsesWorkspaces, "allow group team to inspect objects in compartment dev");
        Assert.Equal([404, 404, 200, 200, 404], (await Browse()).Select(answer => answer.Status));
    }

    [Fact]
    public async Task Another_tenancy_also_takes_inspect_compartments()
    {
        var connection = await Connect(Storage("FAR", "partnerns"));
        string[] basis = [UsesWorkspaces, $"define tenancy partner as {Cloud.Id("tenancy", "partner")}"];
        string[] endorsed = ["endorse group team to inspect compartments in tenancy partner", "endorse group team to use object-family in tenancy partner"];
        foreach (var alone in endorsed)
        {
            await Cloud.GrantAsync([.. basis, alone]);
            (await Dana.SendAsync("ListDataEntities", [connection, "shared"])).IsNotFound();
        }

        await Cloud.GrantAsync([.. basis, .. endorsed]);
        Assert.Equal("shared", await Names(Dana, "ListSchemas", [connection], $"schemaResourceName={Cloud.Id("tenancy", "partner")}"));
        Assert.Equal("prices.csv", await Names(Dana, "ListDataEntities", [connection, "shared"]));
    }

    [Fact]
    public async Task A_key_in_the_path_or_the_body_opens_no_other_connection()
    {
        var (mine, theirs) = (await Connect(Database("MINE")), await Connect(Storage("THEIRS")));
        await HoldDanaTo($"target.object.key = '{mine}'");

        await Dana.OkAsync("GetDataEntity", [mine, "SALES", $"dataref:{mine}/SALES/TABLE_ENTITY:ORDERS"]);
        (await Dana.SendAsync("GetDataEntity", [mine, "SALES", $"dataref:{theirs}/SALES/TABLE_ENTITY:ORDERS"])).IsNotFound();
        (await Dana.SendAsync("ListDataEntities", [theirs, "landing"])).IsNotFound();
        (await Cloud.As("dana", "other").SendAsync("GetSchema", [mine, "SALES"])).IsNotFound();
    }

    [Fact]
    public async Task A_database_shows_what_the_scenario_says()
    {
        var connection = await Connect(Database("DB", "DB.example"));
        Task<Answer> Query(string sql) => Admin.SendAsync("CreateEntityShape", [connection, "SALES"], new { modelType = "SQL_ENTITY", sqlQuery = sql });

        var orders = await Admin.OkAsync("GetDataEntity", [connection, "SALES", "TABLE_ENTITY:ORDERS"]);
        Assert.Equal("LINES ORDERS", await Names(Admin, "ListDataEntities", [connection, "SALES"]));
        Assert.Equal("ID NUMERIC, TOTAL NUMERIC, NOTE VARCHAR", Columns(orders));
        Assert.Equal(2, orders.Objects("shape", "type", "elements").ElementAt(1).Integer("configValues", "configParamValues", "scale", "intValue"));
        Assert.Equal("REMARK VARCHAR, ID NUMERIC", Columns((await Query("select o.note as REMARK, id from sales.orders o where total > (1)")).Json));
        (await Query("select nothing from orders")).IsError(400, "InvalidParameter", "nothing");
        Assert.Equal(
            "ID NUMERIC, TOTAL NUMERIC, NOTE VARCHAR, OTHER VARCHAR",
            Columns((await Query("select o.*, p.note OTHER\nfrom orders o left outer join sales.orders as p on (p.id = o.id), lines where 1 = 1;")).Json));
        (await Query("select note from orders join orders p on 1 = 1")).IsError(400, "InvalidParameter", "several of its tables");
        (await Query("select * from orders a, orders b")).IsError(400, "InvalidParameter", "Give each an alias");
        (await Query("select x.id from orders")).IsError(400, "InvalidParameter", "x.id");
        (await Query("select * from orders natural join lines")).IsError(501, "MethodNotImplemented");
        (await Query("select * from orders join lines using (id)")).IsError(501, "MethodNotImplemented");
        Assert.DoesNotContain("simulated", Cloud.Log);
    }

    [Fact]
    public async Task An_unknown_database_is_simulated_the_same_each_time_and_the_log_says_so()
    {
        var schemas = new List<string>();
        foreach (var name in (string[])["ONE", "TWO"])
        {
            schemas.Add(await Names(Admin, "ListSchemas", [await Connect(Database(name, "unknown.example"))], "schemaResourceName=any"));
        }

        Assert.NotEmpty(Assert.Single(schemas.Distinct()));
        Assert.Equal(2, Cloud.Log.Split('\n').Count(line => line.Contains("no database 'unknown.example'") && line.Contains("simulated")));
    }

    private static JsonObject FileNamed(string name, string format = "") => Json($"'modelType': 'FILE_ENTITY', 'resourceName': '{name}', 'dataFormat': {{{format}}}");

    private static string Columns(JsonNode entity) =>
        string.Join(", ", entity.Objects("shape", "type", "elements").Select(field => $"{field.Text("name")} {field.Text("type")!.Split('/')[^1]}"));

    private static async Task<string> Names(TestClient client, string operation, string[] keys, string? query = null) =>
        string.Join(' ', (await client.ListAsync(operation, keys, query)).Select(item => item.Text("name")));

    private async Task<string> Connect(JsonObject asset) => (await Admin.OkAsync("CreateDataAsset", body: asset)).Text("defaultConnection", "key")!;
}
