using System.IO.Compression;
using System.Text.Json;

namespace DisEmulator.DataIntegration.Transfer.Archives;

/// <summary>Writes an archive, one object at a time.</summary>
internal static class ArchiveWriter
{
    // The service's numbers for its types, as far as real exports show them.
    private static readonly Dictionary<string, string> _typeIds = new()
    {
        ["USER_PROJECT"] = "257",
        ["PIPELINE"] = "788",
        ["OCI_DATAFLOW_TASK"] = "67176213",
        ["PIPELINE_TASK"] = "17230268181",
    };

    public static void Write(Stream output, string fileName, string workspaceId, IEnumerable<string> providedKeys, IEnumerable<Parcel> parcels)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var top = ArchiveLayout.TopFolder(fileName);
        zip.CreateEntry($"{top}/");
        zip.CreateEntry($"{top}/{ArchiveLayout.Objects}/");
        List<string> paths = [];
        JsonObject versions = [];
        foreach (var parcel in parcels)
        {
            paths.Add(ArchiveLayout.PathOf(parcel));
            Add(zip, top + paths[^1], parcel.Json);
            if (_typeIds.TryGetValue(parcel.Json.Text("modelType") ?? "", out var id) && parcel.Json.Text("modelVersion") is { } version)
            {
                versions[id] ??= version;
            }
        }

        Add(zip, $"{top}/{ArchiveLayout.Manifest}", new JsonObject
        {
            ["objects"] = paths.ToJsonArray(),
            ["modelVersionMap"] = versions,
            ["version"] = ArchiveLayout.Version,
            ["objectKeysProvidedForExport"] = providedKeys.ToJsonArray(),
            ["exportedWorkspaceOcid"] = workspaceId,
            ["referencedObjectsList"] = new JsonArray(),
        });
    }

    private static void Add(ZipArchive zip, string path, JsonObject json)
    {
        using var entry = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
        using var writer = new Utf8JsonWriter(entry, JsonText.WriterOptions with { Indented = true, NewLine = "\n" });
        json.WriteTo(writer);
    }
}
