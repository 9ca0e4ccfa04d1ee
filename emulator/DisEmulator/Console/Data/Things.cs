using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole.Data;

/// <summary>The things of a tenancy, kind by kind and across its compartments.</summary>
/// <param name="sight">Of the principal.</param>
/// <param name="within">The key of a project or a folder. If it is given, a workspace's objects are those in it, at any depth.</param>
internal sealed class Things(Sight sight, string? within)
{
    private static readonly string[] _ofWorkspaces =
        ["project", "folder", "dataFlow", "pipeline", "task", "dataAsset", "connection", "application", "publishedObject", "schedule", "taskSchedule", "taskRun"];

    /// <summary>In the order in which a search lists them.</summary>
    public static IReadOnlyList<string> Kinds { get; } =
        ["compartment", "workspace", "bucket", "table", "user", "group", "dynamicGroup", "policy", .. _ofWorkspaces[..^1], "object", "taskRun"];

    public IEnumerable<Thing> Of(string kind) => kind switch
    {
        "compartment" => InCompartments(kind, "ListCompartments", "GetCompartment"),
        "workspace" => InCompartments(kind, "ListWorkspaces", "GetWorkspace"),
        "policy" => InCompartments(kind, "ListPolicies", "GetPolicy"),
        "user" => Members(kind, "User"),
        "group" => Members(kind, "Group"),
        "dynamicGroup" => Members(kind, "DynamicGroup"),
        "bucket" => Buckets.Select(bucket => Thing.Of(bucket.Document, () => MaySee(bucket), () => PlaceOf(bucket))),
        "object" => Buckets.Where(MayList).SelectMany(bucket => sight.State.Set(StoredObject.Kind, bucket.Id).All
            .Select(stored => new Thing(stored.Key, stored.Sequence, () => true, () => PlaceOf(bucket)))),
        "table" => new VisibleTables(sight).All,
        _ when _ofWorkspaces.Contains(kind) => InWorkspaces(ObjectKinds.Named(kind)),
        _ => throw Errors.InvalidParameter($"There is no kind '{kind}'. The kinds are {string.Join(", ", Kinds)}."),
    };

    private IEnumerable<Bucket> Buckets => sight.All(Bucket.Kind).Select(bucket => new Bucket(bucket));

    private static JsonObject PlaceOf(Bucket bucket) => new() { ["compartmentId"] = bucket.CompartmentId, ["namespace"] = bucket.Namespace, ["bucket"] = bucket.Name };

    private bool MayList(Bucket bucket) => sight.May("ListObjects", bucket.Namespace, bucket.Name);

    private bool MaySee(Bucket bucket) =>
        sight.MayIn("ListBuckets", bucket.CompartmentId, bucket.Namespace) || sight.May("GetBucket", bucket.Namespace, bucket.Name) || MayList(bucket);

    private IEnumerable<Thing> InCompartments(string kind, string list, string get) => sight.All(kind).Select(one =>
        Thing.Of(one, () => sight.MayIn(list, one.Parent) || sight.May(get, one.Key), () => new JsonObject { ["compartmentId"] = one.Parent }));

    // A list shows the default identity domain alone.
    private IEnumerable<Thing> Members(string kind, string noun) =>
        from one in sight.All(kind)
        let thing = Thing.Of(one, () => (one.Type.Length == 0 && sight.MayIn($"List{noun}s", sight.TenancyId)) || sight.May($"Get{noun}", one.Key), () => GroupsOf(one))
        select thing with { Name = IdentityDomain.Qualify(one.Domain(), one.Name) };

    private JsonObject GroupsOf(Document member) => member.Kind != IdentityKinds.User ? [] : new JsonObject
    {
        ["groups"] = MembershipApi.OfUser(sight.State, member.Key).Where(membership => sight.May("GetUserGroupMembership", membership.Key))
            .Select(membership => sight.State.Set(IdentityKinds.Group).Find(membership.Identifier)!)
            .Select(group => IdentityDomain.Qualify(group.Domain(), group.Name)).ToJsonArray(),
    };

    private IEnumerable<Thing> InWorkspaces(ObjectKind kind) =>
        from workspace in sight.All(Workspace.Kind)
        from place in kind.IsInApplication
            ? new Place(workspace).Set(sight.State, ObjectKinds.Application).All.Select(application => new Place(workspace, application))
            : [new Place(workspace)]
        from one in place.Set(sight.State, kind).All
        where within is null || ContainersOf(one).Any(container => container.Key == within)
        select Thing.Of(one, () => MaySee(kind, place, one), () => PlaceOf(place, one));

    private bool MaySee(ObjectKind kind, Place place, Document one)
    {
        string[] path = place.Application is { } application ? [place.Workspace.Key, application.Key] : [place.Workspace.Key];
        return sight.May($"List{kind.Singular}s", path) || sight.May($"Get{kind.Singular}", [.. path, one.Key]);
    }

    private JsonObject PlaceOf(Place place, Document one) => new()
    {
        ["workspace"] = place.Workspace.Key,
        ["application"] = place.Application?.Key,
        ["parent"] = one.Parent,
        ["path"] = ContainersOf(one).Append(place.Application).Append(place.Workspace).OfType<Document>().Reverse().Select(container => container.Name).ToJsonArray(),
    };

    /// <summary>From the inside out.</summary>
    private IEnumerable<Document> ContainersOf(Document one)
    {
        while ((Find(ObjectKinds.Folder) ?? Find(ObjectKinds.Project) ?? Find(ObjectKinds.DataAsset)) is { } container)
        {
            yield return one = container;
        }

        Document? Find(ObjectKind kind) => sight.State.Find(kind.Name, one.Scope, one.Parent);
    }
}
