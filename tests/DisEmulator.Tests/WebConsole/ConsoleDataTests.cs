using DisEmulator.Tests.Control;
using static DisEmulator.Tests.Control.ControlCalls;

namespace DisEmulator.Tests.WebConsole;

public sealed class ConsoleDataTests
{
    private const string WithData = TestCloud.Small + """

            buckets:
              - {name: open, compartment: dev, objects: {a.csv: "n\n1\n"}}
              - {name: closed, compartment: prod, objects: {b.csv: "n\n2\n"}}
            databases:
              - {name: db, schemas: {S: {T: {N: NUMBER(30)}}}}
          - name: beta
            users: [{name: admin, groups: [Administrators]}]
        """;

    private const string Closed = "namespaceName=acmens&bucketName=closed&objectName=b.csv";
    private const string Table = "console/databases/db/S/T?tenancy=acme";

    [Fact]
    public async Task The_catalog_holds_what_the_principal_may_list_or_read_and_logs_nothing()
    {
        await using var cloud = await TestCloud.StartAsync(WithData);
        async Task<IEnumerable<string>> Seen(string who, string query = "") =>
            (await cloud.ControlAsync($"GET console/catalog?tenancy=acme&as={who}{query}")).Json.Objects("items").Select(item => $"{item.Text("kind")} {item.Text("name")}");

        Assert.Empty(await Seen("dana"));
        await cloud.GrantAsync(
            $"allow group team to read dis-workspaces in tenancy where all {{target.workspace.id = '{cloud.Id("workspace", "main")}', request.operation = 'GetWorkspace'}}",
            "allow group team to inspect objects in tenancy where target.bucket.name = 'open'");

        Assert.Equal(["workspace main", "bucket open", "object a.csv"], await Seen("dana"));
        Assert.Equal(["object a.csv", "object b.csv"], await Seen("admin", "&name=.CSV"));
        Assert.Equal(["object"], (await cloud.ControlAsync("GET console/catalog?tenancy=acme&as=admin&kinds=object,table&limit=1")).Json.Texts("more"));
        Assert.DoesNotContain(await cloud.Control().GetDecisionsAsync(), decision => decision.Principal == "dana");
        (await cloud.ControlAsync("GET console/catalog?tenancy=acme&as=admin&kinds=signingKey")).IsError(400, "InvalidParameter", "no kind 'signingKey'");
    }

    [Fact]
    public async Task A_scoped_token_reaches_no_data_of_another_tenancy_even_in_audit_mode()
    {
        await using var cloud = await TestCloud.StartAsync(WithData, options => options with { Mode = Mode.Audit });
        var token = Bearer(await cloud.IssueTokenAsync("beta"));

        foreach (var request in new[] { "GET console/object", "GET console/object/preview", "PUT console/object" })
        {
            (await cloud.ControlAsync($"{request}?as=admin&{Closed}", null, token)).IsError(403, "Forbidden");
        }

        var list = new { @as = "admin", operation = "ListObjects", path = new { namespaceName = "acmens", bucketName = "closed" } };
        (await cloud.ControlAsync("POST console/call", list, token)).IsError(403, "Forbidden");
        (await cloud.ControlAsync("GET console/catalog?tenancy=acme&as=admin", null, token)).IsError(404, "NotFound");
        (await cloud.ControlAsync($"GET {Table}&as=admin", null, token)).IsError(404, "NotFound");
        Assert.Empty((await cloud.ControlAsync("GET console/catalog?as=admin&kinds=workspace,bucket,object,table", null, token)).Json.Objects("items"));
    }

    [Fact]
    public async Task A_refused_principal_gets_no_byte_of_an_object_and_changes_none()
    {
        await using var cloud = await TestCloud.StartAsync(WithData);

        foreach (var request in new[] { "GET console/object", "GET console/object/preview", "PUT console/object" })
        {
            var answer = (await cloud.ControlAsync($"{request}?as=dana&replaces=true&{Closed}")).Json;
            Assert.Equal((404, true, "BucketNotFound"), (answer.Integer("status"), answer.Flag("isRefused"), answer.Text("body", "code")));
        }

        Assert.Equal("n\n2\n", (await cloud.ControlAsync($"GET console/object?as=admin&{Closed}")).Text);
    }

    [Fact]
    public async Task A_table_is_read_through_a_connection_and_keeps_all_its_digits()
    {
        const string Long = "123456789012345678901234567890";
        await using var cloud = await TestCloud.StartAsync(WithData);
        await cloud.GrantAsync("allow group team to read dis-workspaces in tenancy");
        await cloud.ControlAsync($"PUT {Table}&as=admin", $"N\n{Long}\n");
        (await cloud.ControlAsync($"GET {Table}&as=dana")).IsError(404, "NotFound", "dana may not read");

        var defaultConnection = new { modelType = "ORACLEDB_CONNECTION", name = "c", identifier = "C" };
        await cloud.In("acme").SendAsync("CreateDataAsset", body: new { modelType = "ORACLE_DATA_ASSET", name = "a", identifier = "A", host = "db", defaultConnection });

        (await cloud.ControlAsync($"PUT {Table}&as=dana", "N\n1\n")).IsError(404, "NotFound", "dana may not replace");
        Assert.Equal($"[[\"{Long}\"]]", (await cloud.ControlAsync($"GET {Table}&as=dana")).Json["rows"]!.ToJsonString());
    }
}
