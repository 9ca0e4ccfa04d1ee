using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>An object on its way out of one workspace or into another, with the keys that it had at its source.</summary>
/// <param name="Kind">What stores it.</param>
/// <param name="Json">As an archive has it.</param>
internal sealed record Parcel(ObjectKind Kind, JsonObject Json)
{
    /// <summary>Of a published or dependent object: where its design was. Only an archive has this member.</summary>
    public const string NamePath = "namePath";

    /// <summary>Of an application: what its references were repointed to. Only an archive has this member.</summary>
    public const string ReferenceTargets = "referenceTargets";

    /// <summary>What is transferred of a workspace. Containers come before their content, and the used before their users.</summary>
    public static IReadOnlyList<ObjectKind> WorkspaceKinds { get; } =
    [
        ObjectKinds.Project, ObjectKinds.Folder, ObjectKinds.DataAsset, ObjectKinds.Connection, ObjectKinds.FunctionLibrary,
        ObjectKinds.UserDefinedFunction, ObjectKinds.DataFlow, ObjectKinds.Pipeline, ObjectKinds.Task, ObjectKinds.Application,
    ];

    /// <summary>What is transferred of an application. Patches and runs are history, and stay behind.</summary>
    public static IReadOnlyList<ObjectKind> ApplicationKinds { get; } =
        [ObjectKinds.DependentObject, ObjectKinds.PublishedObject, ObjectKinds.DetailedDescription, ObjectKinds.Schedule, ObjectKinds.TaskSchedule];

    public string Key { get; } = Json.Text("key")!;

    public string? ParentKey { get; init; } = Json.Text("metadata", "aggregatorKey") ?? Kind.ParentNamedIn(Json) ?? Json.Text("parentRef", "parent");

    /// <summary>Null for the workspace's own objects.</summary>
    public string? ApplicationKey { get; init; }

    public Role Role { get; init; }

    public string Identifier => Json.Text("identifier") ?? "";

    public bool IsFrozen => Kind is FrozenKind;

    public static int RankOf(ObjectKind kind) => WorkspaceKinds.Concat(ApplicationKinds).TakeWhile(other => other != kind).Count();

    public static Parcel Of(StoreState state, Document document)
    {
        var (kind, json) = (ObjectKinds.Named(document.Kind), document.Read());
        if (kind is FrozenKind)
        {
            json[NamePath] = Frozen.NamePath(document);
        }
        else
        {
            Array.ForEach(["keyMap", "registryMetadata", "parentRef", "lastRunDetails"], member => json.Remove(member));
        }

        if (kind == ObjectKinds.Application && Mappings.Targets(state, Place.Find(state, $"{document.Scope}/{document.Key}")!) is { Count: > 0 } targets)
        {
            json[ReferenceTargets] = new JsonObject(targets.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));
        }

        return new Parcel(kind, json) { ApplicationKey = kind.IsInApplication ? document.Scope.Split('/')[1] : null };
    }

    public override string ToString() => $"{Kind.Noun} {Contract.ContractViolation.Shorten(Identifier)}".TrimEnd();
}
