using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Transfer.Archives;
using DisEmulator.ObjectStorage;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Reads objects from a zip in a bucket.</summary>
internal sealed class ImportRequestKind() : RequestKind("ImportRequest", "import")
{
    private const string Resolution = "importConflictResolution";
    private const string Mode = "importConflictResolutionType";

    private static ObjectKind[] Holders => [ObjectKinds.Project, ObjectKinds.Folder, ObjectKinds.FunctionLibrary, ObjectKinds.Application];

    protected override void Complete(Draft draft)
    {
        draft.Json["areDataAssetReferencesIncluded"] ??= true;
        draft.Json[Resolution] ??= new JsonObject { [Mode] = "RETAIN" };
        ArchiveLocation.Check(draft.Json);
    }

    protected override JsonObject Perform(ObjectBodies bodies, Editor editor, JsonObject request)
    {
        var rules = DeliveryRules.Of(request[Resolution], Mode) with
        {
            ExcludesExistingSources = request.Flag("areDataAssetReferencesIncluded") == false,
            Into = request.Text("objectKeyForImport") is not { Length: > 0 } key ? null
                : Holders.Select(kind => editor.Find(kind, key)).FirstOrDefault(found => found is not null)
                ?? throw Errors.InvalidParameter($"objectKeyForImport is '{key}', which is no project, folder, function library or application of this workspace."),
        };
        var (access, bucket, fileName) = ArchiveLocation.Of(editor, request);
        using var zip = access.Open(bodies, bucket, fileName);
        var arrivals = Delivery.Of(editor, rules, ArchiveReader.Read(zip, fileName)).FindAll(arrival => arrival.Parcel.Role != Role.Embedded);
        return new JsonObject { ["totalImportedObjectCount"] = arrivals.Count, ["importedObjects"] = Arrival.Report(editor.Work.State, arrivals) };
    }
}
