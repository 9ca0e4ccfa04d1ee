using DisEmulator.Contract;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer.Archives;

/// <summary>Checks one file of an archive as strictly as a request's body, so that an SDK can read back whatever is imported.</summary>
internal static class ArchivedObject
{
    /// <exception cref="InvalidDataException">It is no valid object.</exception>
    public static Parcel Read(string path, JsonObject json)
    {
        var type = json.Text("modelType");
        var kind = References.KindOf(type) ?? Parcel.WorkspaceKinds.Concat(Parcel.ApplicationKinds).FirstOrDefault(known => type is not null && known.ModelType == type);
        var fault = kind is null ? $"modelType is {BoundedZip.Shown(type ?? "")}, which is not a type of object that can be imported." : FaultIn(kind, json);
        return fault is null
            ? new Parcel(kind!, json) { ApplicationKey = ArchiveLayout.ApplicationKeyIn(path) }
            : throw new InvalidDataException($"Unknown format or the file structure was tampered: in {BoundedZip.Shown(path)}, {fault}");
    }

    /// <summary>Inside an application, a task is a published one, and what it uses is a dependent object.</summary>
    public static ObjectKind KindInApplication(Parcel parcel) =>
        parcel.Kind.IsInApplication ? parcel.Kind
        : parcel.Kind == ObjectKinds.Task ? ObjectKinds.PublishedObject
        : parcel.Kind is not ContainerKind && parcel.Kind != ObjectKinds.Application ? ObjectKinds.DependentObject
        : throw new InvalidDataException($"The {parcel} cannot be inside an application.");

    public static bool IsOperator(JsonObject node) => node.Text("modelType")?.EndsWith("_OPERATOR", StringComparison.Ordinal) == true;

    private static string? FaultIn(ObjectKind kind, JsonObject json)
    {
        // The second model has the members that are taken and never returned.
        var violation = RequestValidator.CheckModel(kind.Model, json) ?? RequestValidator.CheckModel(ApiContract.Operation($"Create{kind.Singular}")!.Body!, json);
        string[] required = kind.HasUniqueIdentifier ? ["key", "name", "identifier"] : ["key"];
        return violation?.Message
            ?? (Array.Find(required, member => json.Text(member) is not { Length: > 0 and <= 1000 }) is { } missing ? $"{missing} must have 1 to 1000 characters."
            : json.ContainsKey("operators") || json.Objects("nodes").Any(IsOperator)
                ? "each operator must be wrapped in a node of nodes."
            : null);
    }
}
