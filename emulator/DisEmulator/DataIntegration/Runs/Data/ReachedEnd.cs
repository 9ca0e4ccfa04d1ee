using DisEmulator.DataIntegration.Sources;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>A source or a target for which everything has been decided. It says what the run may read, write and delete.</summary>
internal abstract record ReachedEnd(DataEnd End);

/// <param name="End">A source or a target in a database, or in anything else that is not Object Storage.</param>
/// <param name="Database">Invented, if the scenario does not describe it.</param>
/// <param name="Table">Null if there is no such table yet.</param>
internal sealed record ReachedTable(DataEnd End, Database Database, StoredTable? Table) : ReachedEnd(End)
{
    /// <summary>A clause on why the emulator cannot move its rows; null if it can.</summary>
    public string? Lack => End.Asset.Text("modelType") switch
    {
        "AMAZON_S3_DATA_ASSET" or "HDFS_DATA_ASSET" or "REST_DATA_ASSET" or "FUSION_APP_DATA_ASSET" =>
            $"{End.Name} is in a data asset of the type {End.Asset.Text("modelType")}, and the emulator contacts no host",
        _ when End.EntityJson.Text("modelType") == "SQL_ENTITY" => $"{End.Name} is a SQL query, and the emulator runs no SQL",
        _ when End is not { Schema: not null, Entity.Length: > 0 } => $"{End.Name} names no schema or no table",
        _ when Table is null && !End.IsTarget =>
            $"{End.Name} reads {End.Schema}.{End.Entity}, and the scenario does not describe the database '{Database.Name}'",
        _ => null,
    };
}
