using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Joins the parts of an upload into its object.</summary>
internal static class UploadCommit
{
    public static async Task<Handler> StageAsync(BlobStore blobs, Call call)
    {
        var (name, upload) = (call.Path("objectName"), Upload.Of(call));
        ObjectWrites.Writable(call, name);
        var parts = ChosenParts(call, upload);

        // A CRC is that of the whole object. The other checksums are made from those of the parts.
        using var crc = upload.Algorithm == Checksum.Crc32C ? new Checksum(Checksum.Crc32C) : null;
        var body = await JoinAsync(blobs, call, parts, crc);
        call.Staged = body;
        Dictionary<string, string> checksums = new() { ["opc-multipart-md5"] = Combined("MD5", parts) };
        if (upload.Algorithm is { } algorithm)
        {
            checksums[crc?.Header ?? $"opc-multipart-{algorithm.ToLowerInvariant()}"] = crc?.ToBase64() ?? Combined(algorithm, parts);
        }

        return _ =>
        {
            // Every etag is compared again, so these are still the parts that were joined.
            ChosenParts(call, Upload.Of(call));
            var traits = upload.Traits with { Headers = new([.. upload.Traits.Headers, .. checksums]) };
            var stamp = ObjectReads.Stamp(StoredObject.Put(call, ObjectWrites.Writable(call, name), name, body, traits));
            upload.Remove(call);
            return stamp.With(checksums);
        };
    }

    private static List<Document> ChosenParts(Call call, Upload upload)
    {
        var named = (call.Body["partsToExclude"] as JsonArray ?? []).Select(number => upload.PartKey(number.Integer() ?? 0)).ToHashSet();
        List<Document> parts = [];
        foreach (var choice in call.Body.Objects("partsToCommit").OrderBy(choice => choice.Integer("partNum")))
        {
            var number = choice.Integer("partNum") ?? 0;
            var part = upload.FindPart(call.State, number) ?? throw StorageErrors.BadPart($"Part {number} has not been uploaded.");
            parts.Add(
                choice.Text("etag")?.Trim('"') != part.Etag ? throw StorageErrors.BadPart($"The etag of part {number} is not that of its latest upload.")
                : !named.Add(part.Key) ? throw StorageErrors.BadPart($"Part {number} is named more than once.")
                : part);
        }

        return parts.Count == 0 ? throw StorageErrors.BadPart("partsToCommit must name at least one part.")
            : upload.Parts(call.State).FirstOrDefault(part => !named.Contains(part.Key)) is { } forgotten
                ? throw StorageErrors.BadPart($"Part {forgotten.Read().Integer("partNumber")} must be in partsToCommit or in partsToExclude.")
            : parts;
    }

    private static async Task<Blob> JoinAsync(BlobStore blobs, Call call, List<Document> parts, Checksum? crc)
    {
        await using var writer = blobs.Create(crc);
        foreach (var part in parts)
        {
            await using var content = blobs.Open(part.Type)
                ?? throw StorageErrors.BadPart($"Part {part.Read().Integer("partNumber")} was replaced or dropped during the commit.");
            await content.CopyToAsync(writer, call.Aborted);
        }

        return writer.Finish();
    }

    /// <summary>The checksum of the parts' checksums, followed by their number.</summary>
    private static string Combined(string algorithm, List<Document> parts)
    {
        using var checksum = new Checksum(algorithm);
        foreach (var part in parts)
        {
            checksum.Append(Convert.FromBase64String(part.ReadHidden().Text(checksum.Header) ?? part.Read().Text("md5")!));
        }

        return $"{checksum.ToBase64()}-{parts.Count}";
    }
}
