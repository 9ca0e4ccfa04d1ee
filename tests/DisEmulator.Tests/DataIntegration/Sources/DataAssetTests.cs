using System.Text;
using DisEmulator.Contract;
using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Sources;

public sealed class DataAssetTests : CloudTest
{
    private const string Secret = "hunter2";

    [Fact]
    public async Task Every_type_is_stored_and_no_secret_is_kept_returned_or_logged()
    {
        var (seen, connectionTypes) = (new StringBuilder(), new HashSet<string?>());
        foreach (var type in ApiContract.Model("CreateDataAssetDetails").Subtypes)
        {
            var declared = type.Members["defaultConnection"].Model!;
            var prefixes = type.DiscriminatorValue == "REST_DATA_ASSET" ? ["REST", "OAUTH"] : (string[])["BI"];
            Model[] kinds = declared.DiscriminatorValue is not null
                ? [declared]
                : [.. declared.Subtypes.Where(one => prefixes.Any(prefix => one.DiscriminatorValue!.StartsWith(prefix, StringComparison.Ordinal)))];
            var body = Filled(type, type.DiscriminatorValue!);
            body["defaultConnection"] = Filled(kinds[0], "MAIN");
            var key = await Admin.CreateAsync("CreateDataAsset", body);
            foreach (var kind in kinds)
            {
                var connection = await Admin.OkAsync("CreateConnection", body: Filled(kind, kind.DiscriminatorValue!, key));
                connectionTypes.Add(connection.Text("modelType"));
                seen.Append(connection);
            }

            Assert.Equal(kinds.Length + 1, (await Admin.ListAsync("ListConnections", query: $"dataAssetKey={key}")).Count);
            seen.Append(await Admin.OkAsync("GetDataAsset", [key]));
        }

        Assert.Equal(ApiContract.Model("Connection").Subtypes.Count(), connectionTypes.Count);
        Assert.Equal(15, (await Admin.ListAsync("ListDataAssets")).Count(asset => asset.Text("defaultConnection", "key") is not null));
        Assert.Single(await Admin.ListAsync("ListDataAssets", query: "type=MYSQL_DATA_ASSET"));
        Assert.DoesNotContain(Secret, seen + Cloud.Log + Stored());
    }

    [Fact]
    public async Task A_connection_inside_a_flow_loses_its_password()
    {
        var flow = Flow("F", "SOURCE TARGET");
        flow.Operator("SOURCE")["opConfigValues"] = Json($$"""'configParamValues': {'connectionParam': {'refValue': {'username': 'etl', 'password': '{{Secret}}'} } }""");

        Assert.Contains("etl", (await Admin.OkAsync("CreateDataFlow", body: flow)).ToJsonString());
        Assert.DoesNotContain(Secret, Stored());
    }

    [Fact]
    public async Task The_default_connection_is_one_object_by_either_way_to_it()
    {
        var asset = await Admin.OkAsync("CreateDataAsset", body: Database("DB", credentials: $"'key': '{Absent}'"));
        var (key, connectionKey) = (asset.Text("key"), asset.Text("keyMap", Absent));
        var connection = await Admin.OkAsync("GetConnection", [connectionKey]);
        Assert.Equal((true, key), (connection.Flag("isDefault"), connection.Text("metadata", "aggregatorKey")));

        await Admin.OkAsync("UpdateConnection", [connectionKey], Change(connection, "'username': 'one'"));
        asset = await Admin.OkAsync("GetDataAsset", [key]);
        Assert.Equal(("one", 1), (asset.Text("defaultConnection", "username"), asset.Integer("objectVersion")));

        asset["defaultConnection"]!["username"] = "two";
        await Admin.OkAsync("UpdateDataAsset", [key], asset);
        Assert.Equal("two", (await Admin.OkAsync("GetConnection", [connectionKey])).Text("username"));
    }

    [Fact]
    public async Task The_default_connection_goes_only_with_its_data_asset_or_once_it_is_replaced()
    {
        var asset = await Admin.OkAsync("CreateDataAsset", body: Database("DB"));
        var (key, first) = (asset.Text("key"), asset.Text("defaultConnection", "key"));
        var second = await Admin.CreateAsync("CreateConnection", Body("SECOND", "'modelType': 'ORACLEDB_CONNECTION', 'isDefault': true", key));
        (await Admin.SendAsync("DeleteConnection", [first])).IsError(409, "Conflict", "default connection");

        await Admin.OkAsync("UpdateDataAsset", [key], Change(asset, $"'defaultConnection': {{'key': '{second}'}}"));
        await Admin.OkAsync("DeleteConnection", [first]);
        Assert.True((await Admin.OkAsync("GetConnection", [second])).Flag("isDefault"));

        await Admin.OkAsync("DeleteDataAsset", [key]);
        (await Admin.SendAsync("GetConnection", [second])).IsNotFound();
    }

    [Fact]
    public async Task A_default_connection_of_the_wrong_type_is_refused_and_nothing_is_stored()
    {
        var body = Body("APP", "'modelType': 'FUSION_APP_DATA_ASSET', 'defaultConnection': {'modelType': 'MYSQL_CONNECTION', 'name': 'C', 'identifier': 'C'}");

        (await Admin.SendAsync("CreateDataAsset", body: body)).IsError(400, "InvalidParameter", "MYSQL_CONNECTION");
        Assert.Empty(await Admin.ListAsync("ListDataAssets"));
    }

    [Fact]
    public async Task A_property_that_is_named_like_a_credential_is_dropped_and_others_stay()
    {
        string[] names = ["accessKey", "api_key", "authHeader", "Authorization", "wallet", "walletContent", "keyTabContent"];
        var body = Storage("OS");
        body["assetProperties"] = names.ToDictionary(name => name, _ => Secret).Append(new("useWallet", "true")).ToJsonObject();

        var asset = await Admin.OkAsync("CreateDataAsset", body: body);

        Assert.Equal(["useWallet"], asset.TextMap("assetProperties").Keys);
        Assert.DoesNotContain(Secret, Stored());
    }

    [Fact]
    public async Task A_connections_authHeader_is_the_name_of_a_header_and_is_kept()
    {
        var body = Body("REST", "'modelType': 'REST_DATA_ASSET', 'baseUrl': 'https://example.test', 'manifestFileContent': ''");
        body["defaultConnection"] = Body("BASIC", $"'modelType': 'REST_BASIC_AUTH_CONNECTION', 'username': 'u', 'authHeader': 'X-Auth', 'passwordSecret': {{'value': '{Secret}'}}");

        var asset = await Admin.OkAsync("CreateDataAsset", body: body);

        Assert.Equal("X-Auth", (await Admin.OkAsync("GetConnection", [asset.Text("defaultConnection", "key")])).Text("authHeader"));
        Assert.DoesNotContain(Secret, Stored());
    }

    private string Stored() => string.Concat(Cloud.Cloud.Store.State.Documents.Select(one => Encoding.UTF8.GetString([.. one.Json.Span, .. one.Hidden.Span])));

    private static JsonObject Filled(Model model, string identifier, string? parent = null)
    {
        var body = Body(identifier, $$"""
            'modelType': '{{model.DiscriminatorValue}}', 'assetProperties': {'proxyPassword': '{{Secret}}'},
            'connectionProperties': [{'name': 'password', 'value': '{{Secret}}'}]
            """, parent);
        foreach (var (name, type) in model.Members)
        {
            body[name] ??= type.Model?.Name == "SensitiveAttribute" ? Json($"'value': '{Secret}'")
                : name is "password" or "passPhrase" or "credentialFileContent" ? Secret
                : model.Required.Contains(name) ? (JsonNode)"1"
                : null;
        }

        return body;
    }
}
