using System.Text;

namespace DisEmulator.Tests.Tour;

/// <summary>Writes <c>docs/coverage.md</c> from the catalog and the limits below.</summary>
internal static class CoveragePage
{
    public static IReadOnlyList<Operation> Operations { get; } =
        [.. OperationCatalog.All.Where(operation => operation is { Service: OciService.DataIntegration, Route: not null })];

    /// <summary>What some operations do not do, and the section of fidelity.md that says more.</summary>
    public static IReadOnlyList<(string Operations, string Text, string Section)> Limits { get; } =
    [
        ("CreateWorkspace", "No network is made", "workspaces-and-objects"),
        ("GetCountStatistic", "Pipelines are not counted", "design-objects-and-validations"),
        ("GetDataFlow GetPipeline GetTask GetPublishedObject GetRuntimePipeline", "Expands 8 levels and 50 MB", "design-objects-and-validations"),
        (
            "CreateDataFlowValidation CreatePipelineValidation CreateTaskValidation CreateUserDefinedFunctionValidation CreateExternalPublicationValidation",
            "Has its own codes and wording",
            "design-objects-and-validations"),
        ("CreateConnectionValidation", "Checks settings and policies, and contacts no host", "data-assets-and-browsing"),
        ("ListSchemas GetSchema ListDataEntities GetDataEntity", "501 for S3, HDFS and REST; an unknown database is simulated", "data-assets-and-browsing"),
        ("CreateEntityShape", "501 for S3, HDFS, REST, ORC, XML and computed SQL columns", "data-assets-and-browsing"),
        ("ListTemplates GetTemplate", "The emulator's own three templates", "applications"),
        ("UpdateReference", "Maps a task only within its application, and ignores `options`", "applications"),
        ("CreateExternalPublication UpdateExternalPublication", "Makes no JAR and no Data Flow application", "applications"),
        ("CreateTaskRun", "Runs no SQL and no Data Flow application", "runs"),
        ("CreateTaskSchedule UpdateTaskSchedule", "Catches up on at most 500 occurrences", "schedules"),
        ("CreateExportRequest", "Up to 50,000 entries and 128 MiB; the syntax of `filters` is inferred", "export-import-and-copy"),
        ("CreateImportRequest", "Up to 50,000 entries and 128 MiB", "export-import-and-copy"),
        ("CreateCopyObjectRequest", "Takes no applications", "export-import-and-copy"),
    ];

    public static string Write()
    {
        var page = new StringBuilder($"""
            # Coverage

            <!-- `make docs` writes this page from the catalog and tests/DisEmulator.Tests/Tour/CoveragePage.cs. -->

            The emulator serves all {Operations.Count} operations of Data Integration. The tests call each through Oracle's TypeScript SDK,
            check its answer against the contract, and try it with its one permission and with all the others.
            [Operations](operations.md#data-integration) lists them all. These are the ones that do less than in the cloud.

            | Operations | Limit |
            |---|---|

            """);
        foreach (var (operations, text, section) in Limits)
        {
            page.Append($"| {operations.Replace(" ", ", ", StringComparison.Ordinal)} | [{text}](fidelity.md#{section}) |\n");
        }

        return page.ToString().ReplaceLineEndings("\n");
    }
}
