using System.IO.Compression;
using System.Text;

namespace DisEmulator.Tests.DataIntegration.Transfer;

/// <summary>Runs requests to their end, and makes and opens archives in the bucket "landing".</summary>
internal static class Transfers
{
    public const string Scenario = """
        tenancies:
          - name: acme
            namespace: acmens
            compartments: [{name: dev}, {name: prod}]
            groups: [team]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [team]}]
            policies:
              - name: workspaces
                statements: ["allow any-user to manage object-family in compartment dev where request.principal.type = 'disworkspace'"]
            buckets: [{name: landing, compartment: dev}, {name: closed, compartment: prod}]
            workspaces: [{name: main, compartment: dev}, {name: other, compartment: prod}]
        """;

    public const string FileName = "objects.project.zip";

    public static Task<JsonNode> ExportAsync(this TestClient client, string members = "") => client.FinishAsync("ExportRequest", Located(members));

    public static Task<JsonNode> ImportAsync(this TestClient client, string members = "") => client.FinishAsync("ImportRequest", Located(members));

    public static JsonObject Located(string members = "") =>
        new JsonObject { ["bucketName"] = "landing", ["fileName"] = FileName }.Overlay(Design.Designs.Json(members));

    public static string OnConflict(string mode, string more = "") => $"'importConflictResolution': {{'importConflictResolutionType': '{mode}'{more}}}";

    /// <summary>As in "F:CREATED T:RETAINED", for a request that must have succeeded.</summary>
    public static string Actions(this JsonNode request, string list = "importedObjects")
    {
        Assert.True(request[list] is not null, request.ToJsonString());
        return string.Join(' ', request.Objects(list).Select(item => $"{item.Text("identifier")}:{item.Text("resolutionAction")}"));
    }

    public static string? NewKey(this JsonNode request, string identifier) =>
        request.Objects("importedObjects").First(item => item.Text("identifier") == identifier).Text("newKey");

    public static void FailedWith(this JsonNode request, string cause)
    {
        Assert.Equal("FAILED", request.Text("status"));
        Assert.Contains(cause, request.Text("errorMessages", request.Text("key")!));
    }

    public static Task UploadAsync(this TestClient client, byte[] zip) => client.OkAsync("PutObject", ["acmens", "landing", FileName], new ByteArrayContent(zip));

    public static async Task<Dictionary<string, string>> DownloadAsync(this TestClient client)
    {
        using var zip = new ZipArchive(new MemoryStream((await client.SendAsync("GetObject", ["acmens", "landing", FileName])).Bytes));
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }

    /// <summary>An archive of objects, each given as JSON with single quotes.</summary>
    public static byte[] Archive(params string[] objects) => Zip(
    [
        ("top/manifest.json", $"{{'version': 'V1', 'objects': [{string.Join(',', objects.Select((_, i) => $"'/Objects/{i}.json'"))}]}}"),
        .. objects.Select((json, i) => ($"top/Objects/{i}.json", json)),
    ]);

    public static string Archived(string modelType, string identifier, string? parent = null, string more = "") =>
        $"{{'modelType': '{modelType}', 'key': '{identifier}', 'name': '{identifier}', 'identifier': '{identifier}', 'metadata': {{'aggregatorKey': '{parent}'}}{more}}}";

    public static byte[] Zip(IEnumerable<(string Name, string Text)> files, CompressionLevel level = CompressionLevel.Fastest)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name, level).Open();
                entry.Write(Encoding.UTF8.GetBytes(text.Replace('\'', '"')));
            }
        }

        return bytes.ToArray();
    }

    public static async Task<JsonNode> FinishAsync(this TestClient client, string kind, JsonObject body) =>
        await client.Cloud.As("admin", client.WorkspaceId).OkAsync($"Get{kind}", [await client.CreateAsync($"Create{kind}", body)]);
}
