using System.Text.RegularExpressions;
using DisEmulator.DataIntegration.Transfer;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed partial class RoundTripTests
{
    private static readonly string[] _ownToEachCopy =
        ["keyMap", "timeCreated", "timeUpdated", "timePatched", "createdBy", "createdByName", "updatedBy", "updatedByName", "id", "applicationVersion"];

    [Fact]
    public async Task A_whole_workspace_arrives_in_an_empty_one_as_it_was_and_its_tasks_run()
    {
        await using var cloud = await TestCloud.StartAsync(scenario: null);
        await cloud.GrantAsync("allow any-user to manage object-family in tenancy where request.principal.type = 'disworkspace'");
        var source = cloud.As("admin", "sales");
        var (app, task) = await AddScheduleAndMappingAsync(source);
        await source.OkAsync("CreateWorkspace", body: new { displayName = "empty", compartmentId = source.Cloud.Cloud.Store.State.Set("workspace").Find(source.WorkspaceId)!.Parent });
        var target = cloud.As("admin", "empty");

        var exported = await source.ExportAsync();
        var imported = await target.ImportAsync();

        Assert.Equal(("SUCCESSFUL", null), (imported.Text("status"), imported["errorMessages"]?.ToJsonString()));
        Assert.Equal(exported.Integer("totalExportedObjectCount"), imported.Integer("totalImportedObjectCount"));
        var keys = imported.Objects("importedObjects").DistinctBy(item => item.Text("oldKey")).ToDictionary(item => item.Text("oldKey")!, item => item.Text("newKey")!);
        Assert.Empty(keys.Keys.Intersect(keys.Values));
        Assert.Equal(Content(source, keys), Content(target, []));
        var run = await target.CreateAsync("CreateTaskRun", new { registryMetadata = new { aggregatorKey = keys[task] } }, keys[app]);
        Assert.Equal("SUCCESS", (await target.OkAsync("GetTaskRun", [keys[app], run])).Text("status"));

        foreach (var (mode, action) in new[] { ("RETAIN", "RETAINED"), ("REPLACE", "REPLACED") })
        {
            var again = await target.ImportAsync(Transfers.OnConflict(mode));
            Assert.Equal([action], again.Actions().Split(' ').Select(item => item.Split(':')[1]).Distinct());
            Assert.Equal(keys.Values.Order(), again.Objects("importedObjects").Select(item => item.Text("newKey")).Distinct().Order());
        }
    }

    private static async Task<(string App, string Task)> AddScheduleAndMappingAsync(TestClient client)
    {
        var app = (await client.ListAsync("ListApplications", query: "identifier=NIGHTLY")).Single().Text("key")!;
        var task = (await client.ListAsync("ListPublishedObjects", [app], "type=INTEGRATION_TASK"))[0].Text("key")!;
        var schedule = await client.CreateAsync("CreateSchedule", Body("DAILY", "'frequencyDetails': {'modelType': 'DAILY', 'interval': 1}"), app);
        await client.OkAsync("CreateTaskSchedule", [app], Body("EACH_DAY", $"'scheduleRef': {{'key': '{schedule}'}}, 'numberOfRetries': 2, 'retryDelay': 5", task));
        await client.OkAsync("CreateApplicationDetailedDescription", [app], new { detailedDescription = "Runs at night" });
        var asset = (await client.ListAsync("ListReferences", [app])).First(reference => reference.Text("type") == "ORACLE_OBJECT_STORAGE_DATA_ASSET").Text("key");
        await client.OkAsync("UpdateReference", [app, asset], new { targetObject = new { key = await client.CreateAsync("CreateDataAsset", Storage("SPARE")) } });
        var library = await client.CreateAsync("CreateFunctionLibrary", Body("LIBRARY"));
        await client.OkAsync("CreateUserDefinedFunction", body: Body("TWICE", "'expr': {'exprString': '$X * 2'}", library));
        return (app, task);
    }

    /// <summary>Everything that a workspace stores of the kinds that travel, with its keys mapped.</summary>
    private static List<string> Content(TestClient client, Dictionary<string, string> keys)
    {
        string[] kinds = [.. Parcel.WorkspaceKinds.Concat(Parcel.ApplicationKinds).Select(kind => kind.Name), "referenceMapping"];
        var documents = client.Cloud.Cloud.Store.State.Documents
            .Where(document => document.Scope.StartsWith(client.WorkspaceId!, StringComparison.Ordinal) && kinds.Contains(document.Kind)).ToList();
        Assert.Equal(kinds.Order(), documents.Select(document => document.Kind).Distinct().Order());
        return
        [
            .. documents.Select(document => $"{document.Kind} {document.Scope[client.WorkspaceId!.Length..]} {document.Key} in {document.Parent}: {Plain(document.Read())}")
                .Select(line => Uuid().Replace(line, key => keys.GetValueOrDefault(key.Value, key.Value)))
                .Order(StringComparer.Ordinal),
        ];
    }

    private static string Plain(JsonNode? node) => node switch
    {
        JsonObject json => $"{{{string.Join(',', json.ExceptBy([.. _ownToEachCopy, "registryMetadata"], member => member.Key).Select(member => $"{member.Key}:{Plain(member.Value)}").Order())}}}",
        JsonArray items => $"[{string.Join(',', items.Select(Plain))}]",
        _ => $"{node}",
    };

    [GeneratedRegex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")]
    private static partial Regex Uuid();
}
