using System.IO.Compression;
using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer.Archives;

/// <summary>Writes an archive, one object at a time, and none that is too large to import.</summary>
internal static class ArchiveWriter
{
    // The two folders and the manifest are entries too.
    private const int MaxObjects = BoundedZip.MaxEntries - 3;

    // The service's numbers for its types, as far as real exports show them.
    private static readonly Dictionary<string, string> _typeIds = new()
    {
        ["USER_PROJECT"] = "257",
        ["PIPELINE"] = "788",
        ["OCI_DATAFLOW_TASK"] = "67176213",
        ["PIPELINE_TASK"] = "17230268181",
    };

    /// <exception cref="ServiceException">An archive cannot hold so many objects.</exception>
    public static void CheckCount(int count)
    {
        if (count > MaxObjects)
        {
            throw TooLarge($"{MaxObjects} objects");
        }
    }

    /// <exception cref="ServiceException">It would be too large.</exception>
    public static void Write(BlobWriter output, string fileName, string workspaceId, IEnumerable<string> providedKeys, IEnumerable<Parcel> parcels)
    {
        Pack(output, fileName, workspaceId, providedKeys, parcels);
        if (output.Size > BoundedZip.MaxPackedMiB << 20)
        {
            throw TooLarge($"{BoundedZip.MaxPackedMiB} MiB of zip");
        }
    }

    private static void Pack(Stream output, string fileName, string workspaceId, IEnumerable<string> providedKeys, IEnumerable<Parcel> parcels)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        var top = ArchiveLayout.TopFolder(fileName);
        zip.CreateEntry($"{top}/");
        zip.CreateEntry($"{top}/{ArchiveLayout.Objects}/");
        List<string> paths = [];
        JsonObject versions = [];
        long unpacked = 0;
        foreach (var parcel in parcels)
        {
            // A create takes a node that names its operator's type as its own, and an import does not.
            foreach (var node in parcel.Json.Objects("nodes").Where(ArchivedObject.IsOperator))
            {
                node["modelType"] = "FLOW_NODE";
            }

            paths.Add(ArchiveLayout.PathOf(parcel));
            Add(zip, top + paths[^1], parcel.Json, ref unpacked);
            if (_typeIds.TryGetValue(parcel.Json.Text("modelType") ?? "", out var id) && parcel.Json.Text("modelVersion") is { } version)
            {
                versions[id] ??= version;
            }
        }

        var manifest = new JsonObject
        {
            ["objects"] = paths.ToJsonArray(),
            ["modelVersionMap"] = versions,
            ["version"] = ArchiveLayout.Version,
            ["objectKeysProvidedForExport"] = providedKeys.ToJsonArray(),
            ["exportedWorkspaceOcid"] = workspaceId,
            ["referencedObjectsList"] = new JsonArray(),
        };
        Add(zip, $"{top}/{ArchiveLayout.Manifest}", manifest, ref unpacked);
    }

    private static void Add(ZipArchive zip, string path, JsonObject json, ref long unpacked)
    {
        using var entry = zip.CreateEntry(path, CompressionLevel.Fastest).Open();
        using var writer = new Utf8JsonWriter(entry, JsonText.WriterOptions with { Indented = true, NewLine = "\n" });
        json.WriteTo(writer);
        writer.Flush();
        if (writer.BytesCommitted > BoundedZip.MaxFileMiB << 20 || (unpacked += writer.BytesCommitted) > BoundedZip.MaxUnpackedMiB << 20)
        {
            throw TooLarge($"{BoundedZip.MaxFileMiB} MiB a file and {BoundedZip.MaxUnpackedMiB} MiB in all, unpacked, with {BoundedZip.Shown(path)}");
        }
    }

    private static ServiceException TooLarge(string limit) =>
        Errors.LimitExceeded($"The archive would pass the emulator's limit of {limit}, so it could not be imported. Export fewer objects at a time.");
}
