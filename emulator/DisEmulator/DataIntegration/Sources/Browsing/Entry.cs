using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>A schema or a data entity, as a data asset shows it.</summary>
/// <param name="Type">Its <c>modelType</c>.</param>
/// <param name="Name">Also its <c>resourceName</c>.</param>
/// <param name="Stored">The bucket or the object, which gives its times.</param>
internal sealed record Entry(string Type, string Name, Document? Stored = null)
{
    public const string Schema = "SCHEMA";
    public const string File = "FILE_ENTITY";
    public const string Table = "TABLE_ENTITY";
    public const string Query = "SQL_ENTITY";

    /// <summary>"FILE" for a FILE_ENTITY.</summary>
    public string ShortType => Type.Replace("_ENTITY", "", StringComparison.Ordinal);
}
