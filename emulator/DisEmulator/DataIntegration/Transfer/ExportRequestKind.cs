using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Transfer.Archives;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Writes objects to a zip in a bucket.</summary>
internal sealed class ExportRequestKind() : RequestKind("ExportRequest", "export")
{
    protected override void Complete(Draft draft)
    {
        var json = draft.Json;
        if (json.Texts("filters").Any())
        {
            throw Errors.NotImplemented("The emulator does not implement the filters of an export. Name the objects in objectKeys.");
        }

        json["fileName"] ??= $"{json.Text("name")}.zip";
        json["areReferencesIncluded"] ??= true;
        json["isObjectOverwriteEnabled"] ??= false;
        ArchiveLocation.Check(json);
        if (!json.Texts("objectKeys").Any())
        {
            json["objectKeys"] = Selection.TopKeys(draft.Work.State, draft.Place).ToJsonArray();
        }
    }

    protected override JsonObject Perform(Editor editor, JsonObject request)
    {
        var (state, keys) = (editor.Work.State, request.Texts("objectKeys").ToList());
        var documents = Selection.Of(state, editor.Place, keys, request.Flag("areReferencesIncluded") == true).Select(chosen => chosen.Document).ToList();
        var (access, bucket, fileName) = ArchiveLocation.Of(editor, request);
        if (request.Flag("isObjectOverwriteEnabled") != true && bucket.FindObject(state, fileName) is not null)
        {
            access.Require("HeadObject", bucket, fileName);
            throw Errors.Conflict($"The file '{fileName}' already exists in the bucket '{bucket.Name}'. Set isObjectOverwriteEnabled to replace it.");
        }

        var parcels = documents.Select(document => Parcel.Of(state, document));
        access.Write(bucket, fileName, zip => ArchiveWriter.Write(zip, fileName, editor.Place.Workspace.Key, keys, parcels), "application/zip");
        return new JsonObject
        {
            ["totalExportedObjectCount"] = documents.Count,
            ["exportedItems"] = documents.Take(MaxListed).Select(document => Arrival.Describe(state, document, "key")).ToJsonArray(),
        };
    }
}
