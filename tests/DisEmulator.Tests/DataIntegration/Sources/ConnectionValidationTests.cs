using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Sources;

public sealed class ConnectionValidationTests() : CloudTest(SourcesScenario.Text)
{
    private const string AsWorkspace = "where request.principal.type = 'disworkspace'";

    [Fact]
    public async Task Object_storage_is_tested_as_the_workspace()
    {
        Assert.StartsWith("ERROR NotAuthorizedOrNotFound", await Test(Storage("OS")));
        Assert.Contains("as workspace:main: refused", Cloud.Log);

        await Cloud.GrantAsync($"allow any-user to read objectstorage-namespaces in tenancy {AsWorkspace}");
        Assert.StartsWith("INFO", await Test(Storage("OS")));
        Assert.StartsWith("ERROR", await Test(Storage("OS", "partnerns")));
        Assert.StartsWith("ERROR", await Test(Storage("OS", "nobody")));
        Assert.StartsWith("ERROR", await Test(Storage("OS").Overlay(Json($"'tenancyId': '{Cloud.Id("tenancy", "partner")}'"))));
    }

    [Theory]
    [InlineData("ORACLE_DATA_ASSET")]
    [InlineData("MYSQL_DATA_ASSET")]
    public async Task A_password_in_a_vault_is_read_as_the_workspace_for_a_test_and_for_browsing(string type)
    {
        JsonObject Using(string id) => Database("DB", credentials: $"'passwordSecret': {{'secretConfig': {{'modelType': 'OCI_VAULT_SECRET_CONFIG', 'secretId': '{id}'}}}}")
            .Overlay(Json($"'modelType': '{type}'"));
        var asset = await Admin.OkAsync("CreateDataAsset", body: Using(Cloud.Id("secret", "db-password")));
        var saved = new JsonObject().CopyFrom(asset.AsObject(), "modelType", "key");

        await Cloud.GrantAsync($"allow any-user to read secret-bundles in compartment dev {AsWorkspace}");
        Assert.Contains("cannot read the vault secret in passwordSecret", await Test(saved));
        (await Admin.SendAsync("GetSchema", [asset.Text("defaultConnection", "key"), "SALES"])).IsNotFound();

        await Cloud.GrantAsync($"allow any-user to read secret-bundles in compartment prod {AsWorkspace}");
        Assert.StartsWith("INFO", await Test(saved));
        Assert.StartsWith("ERROR", await Test(Using("ocid1.vaultsecret.oc1..none")));
        await Admin.OkAsync("GetSchema", [asset.Text("defaultConnection", "key"), "SALES"]);
    }

    [Fact]
    public async Task Incomplete_settings_fail_and_a_saved_password_counts()
    {
        var asset = await Admin.OkAsync("CreateDataAsset", body: Database("DB"));

        Assert.Contains("contacts no host", await Test(asset));
        Assert.Contains("password is required", await Test(Database("DB", credentials: "'description': ''")));
        Assert.Contains("no host", await Test(Database("DB", host: "")));
        Assert.Contains("port is '70000'", await Test(Database("DB").Overlay(Json("'port': '70000'"))));
        Assert.Contains("does not take", await Test(asset, Body("C", "'modelType': 'LAKE_CONNECTION'")));
        Assert.StartsWith("INFO", await Test(null, Json($"'modelType': 'ORACLEDB_CONNECTION', 'key': '{asset.Text("defaultConnection", "key")}'")));
        Assert.StartsWith("ERROR NotAuthorizedOrNotFound", await Test(Json($"'modelType': 'ORACLE_DATA_ASSET', 'key': '{Absent}'")));
        Assert.DoesNotContain("hunter2", (await Admin.OkAsync("ListConnectionValidations")).ToJsonString());
    }

    private async Task<string> Test(JsonNode? dataAsset, JsonNode? connection = null)
    {
        var message = (await Admin.OkAsync("CreateConnectionValidation", body: new { dataAsset, connection }))["validationMessage"];
        return $"{message.Text("type")} {message.Text("code")} {message.Text("message")}";
    }
}
