using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Applications.External;
using DisEmulator.DataIntegration.Applications.Patches;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Design.Validation;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Schedules;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Transfer;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>Every kind of object. Declaring one here gives it its routes, and its place in moves and cascading deletes.</summary>
internal static class ObjectKinds
{
    private static readonly List<ObjectKind> _all = [];

    public static IReadOnlyList<ObjectKind> All => _all;

    // Design
    public static ObjectKind Project { get; } = Declare(new ContainerKind("Project") { ModelType = "USER_PROJECT", ModelVersion = "20200901" });

    public static ObjectKind Folder { get; } =
        Declare(new ContainerKind("Folder") { ModelType = "FOLDER", ModelVersion = "20220713", Parents = ["project", "folder"] });

    public static ObjectKind DataFlow { get; } = Declare(new DesignKind("DataFlow") { ModelType = "DATA_FLOW", Parents = Folder.Parents });

    public static ObjectKind Pipeline { get; } =
        Declare(new DesignKind("Pipeline") { ModelType = "PIPELINE", ModelVersion = "20220124", Parents = Folder.Parents });

    public static ObjectKind Task { get; } = Declare(new TaskKind { ModelVersion = "20230421", Parents = Folder.Parents });

    public static ObjectKind FunctionLibrary { get; } =
        Declare(new ContainerKind("FunctionLibrary", "FunctionLibraries") { ModelType = "FUNCTION_LIBRARY", Parents = Folder.Parents });

    public static ObjectKind UserDefinedFunction { get; } =
        Declare(new DesignKind("UserDefinedFunction") { ModelType = "DIS_USER_DEFINED_FUNCTION", Parents = ["functionLibrary"] });

    public static IReadOnlyList<ObjectKind> Validations { get; } =
        [.. new[] { DataFlow, Pipeline, Task, UserDefinedFunction }.Select(kind => Declare(new ValidationKind(kind)))];

    // Sources
    public static DataAssetKind DataAsset { get; } = Declare(new DataAssetKind());

    public static ObjectKind Connection { get; } = Declare(new ConnectionKind { Parents = ["dataAsset"] });

    public static ObjectKind ConnectionValidation { get; } = Declare(new ConnectionValidationKind());

    // Applications
    public static ApplicationKind Application { get; } = Declare(new ApplicationKind());

    public static ObjectKind Patch { get; } = Declare(new PatchKind());

    public static ObjectKind PublishedObject { get; } = Declare(new FrozenKind("PublishedObject"));

    public static ObjectKind DependentObject { get; } = Declare(new FrozenKind("DependentObject"));

    public static ObjectKind DetailedDescription { get; } = Declare(new DetailedDescriptionKind());

    public static ObjectKind ExternalPublication { get; } = Declare(new ExternalPublicationKind());

    public static ObjectKind ExternalPublicationValidation { get; } = Declare(new ExternalValidationKind());

    // Runs
    public static TaskRunKind TaskRun { get; } = Declare(new TaskRunKind());

    // Schedules
    public static ObjectKind Schedule { get; } = Declare(new ScheduleKind());

    public static TaskScheduleKind TaskSchedule { get; } = Declare(new TaskScheduleKind());

    // Transfer
    public static IReadOnlyList<RequestKind> Transfers { get; } = [Declare(new ExportRequestKind()), Declare(new ImportRequestKind()), Declare(new CopyRequestKind())];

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
