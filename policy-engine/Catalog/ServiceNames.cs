namespace DisEmulator.Policy;

/// <summary>What policies call services.</summary>
internal static class ServiceNames
{
    public const string ObjectStoragePrefix = "objectstorage-";

    /// <summary>The subjects that Oracle's examples use, without the regional ones of Object Storage. The cloud has more.</summary>
    public static IReadOnlyList<string> Subjects { get; } =
    [
        "dataintegration", "dataflow", "datacatalog", "datascience", "blockstorage", "cloudguard", "compute_management", "database", "faas",
        "goldengate", "keymanagementservice", "loganalytics", "operations-insights", "streaming", "vulnerability-scanning-service",
    ];

    /// <summary>The value of <c>request.service</c>.</summary>
    public static string Of(OciService service) => service switch
    {
        OciService.DataIntegration => "dataintegration",
        OciService.Identity => "identity",
        OciService.ObjectStorage => "objectstorage",
        OciService.DataFlow => "dataflow",
        OciService.Secrets => "secrets",
        _ => "core",
    };
}
