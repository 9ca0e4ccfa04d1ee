using DisEmulator.DataIntegration.Applications;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>Every kind of object. Declaring one here gives it its routes, and its place in moves and cascading deletes.</summary>
internal static class ObjectKinds
{
    private static readonly List<ObjectKind> _all = [];

    public static IReadOnlyList<ObjectKind> All => _all;

    // Design
    public static ObjectKind Project { get; } = Declare(new ObjectKind("Project") { ModelType = "USER_PROJECT", ModelVersion = "20200901" });

    public static ObjectKind Folder { get; } =
        Declare(new ObjectKind("Folder") { ModelType = "FOLDER", ModelVersion = "20220713", Parents = ["project", "folder"] });

    // Sources

    // Applications
    public static ApplicationKind Application { get; } = Declare(new ApplicationKind());

    // Runs

    // Schedules

    // Transfer

    public static ObjectKind Named(string name) => _all.Single(kind => kind.Name == name);

    /// <summary>The kind that a Create or an Update operation stores.</summary>
    public static ObjectKind? ChangedBy(Operation operation) => _all.Find(kind => operation.Name.AsSpan("Create".Length).SequenceEqual(kind.Singular));

    private static T Declare<T>(T kind)
        where T : ObjectKind
    {
        _all.Add(kind);
        return kind;
    }
}
