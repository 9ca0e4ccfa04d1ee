using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Transfer.Archives;
using DisEmulator.ObjectStorage;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Writes objects to a zip in a bucket.</summary>
internal sealed class ExportRequestKind() : RequestKind("ExportRequest", "export")
{
    private const string ChosenByService = "chosenByService";
    private const int MaxFilters = 20;

    protected override void Complete(Draft draft)
    {
        var json = draft.Json;
        json["fileName"] ??= $"{json.Text("name")}.zip";
        json["areReferencesIncluded"] ??= true;
        json["isObjectOverwriteEnabled"] ??= false;
        ArchiveLocation.Check(json);
        if (!json.Texts("objectKeys").Any())
        {
            json["objectKeys"] = Matching(draft.Editor, json).ToJsonArray();
            draft.Hidden[ChosenByService] = true;
        }

        if (json.Texts("filters").Any())
        {
            draft.Work.Log.Warning(draft.Hidden[ChosenByService] is null
                ? "The export has objectKeys, so its filters do not apply."
                : "The syntax of an export's filters is not published. The cloud may not take 'FIELD eq VALUE'.");
        }
    }

    protected override JsonObject Perform(ObjectBodies bodies, Editor editor, JsonObject request)
    {
        // Objects may have come and gone while the request was queued.
        var isOpen = editor.Find(this, request.Text("key"))!.ReadHidden().Flag(ChosenByService) == true;
        var source = AsItIsNow(editor);
        var (state, keys) = (source.Work.State, (isOpen ? Matching(source, request) : request.Texts("objectKeys")).ToList());
        if (keys.Count == 0 && request.Texts("filters").Any())
        {
            throw Errors.InvalidParameter("No object of the workspace matches all of the filters.");
        }

        var documents = Selection.Of(source, keys, request.Flag("areReferencesIncluded") == true).ConvertAll(chosen => chosen.Document);
        var (access, bucket, fileName) = ArchiveLocation.Of(editor, request);
        if (request.Flag("isObjectOverwriteEnabled") != true && bucket.FindObject(editor.Work.State, fileName) is not null)
        {
            access.Require("HeadObject", bucket, fileName);
            throw Errors.Conflict($"The file '{fileName}' already exists in the bucket '{bucket.Name}'. Set isObjectOverwriteEnabled to replace it.");
        }

        ArchiveWriter.CheckCount(documents.Count);
        var parcels = documents.Select(document => Parcel.Of(state, document));
        access.Write(bodies, bucket, fileName, zip => ArchiveWriter.Write(zip, fileName, editor.Place.Workspace.Key, keys, parcels), "application/zip");
        return new JsonObject
        {
            ["objectKeys"] = keys.ToJsonArray(),
            ["totalExportedObjectCount"] = documents.Count,
            ["exportedItems"] = Arrival.Listed(documents.Select(document => Arrival.Describe(state, document, "key"))),
        };
    }

    /// <summary>An archive shows one instant, so a change to its objects while it is written is no reason to write it again.</summary>
    private static Editor AsItIsNow(Editor editor) =>
        editor with { Work = new Work(editor.Work.Actor, editor.Work.RequestId) { Moment = new(editor.Work.State with { Reads = null }, editor.Work.Now) } };

    /// <summary>The keys of a request that names none: those that its filters match, or else the whole workspace's.</summary>
    private static IEnumerable<string> Matching(Editor editor, JsonObject request)
    {
        // A project has just the members that all objects share.
        var tests = request.Texts("filters").Select(filter => FieldFilter.Parse(filter, ObjectKinds.Project.Model)).ToList();
        return tests.Count > MaxFilters ? throw Errors.InvalidParameter($"filters may have at most {MaxFilters} entries.")
            : FieldFilter.All(tests) is { } test ? Selection.KeysWhere(editor.Work.State, editor.Place, test)
            : Selection.TopKeys(editor.Work.State, editor.Place);
    }
}
