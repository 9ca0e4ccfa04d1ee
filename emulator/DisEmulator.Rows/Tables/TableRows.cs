using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Files.Csv;
using DisEmulator.Rows.Files.Parquet;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Tables;

/// <summary>A table with its rows, which are in one file that never changes.</summary>
/// <param name="Definition">The file has these columns, in this order.</param>
/// <param name="Body">Null if there are no rows.</param>
/// <param name="IsParquet">A run writes Parquet. Rows that were given as text are kept as <see cref="TableText"/> wrote them, which needs no DuckDB.</param>
/// <param name="Count">Of its rows.</param>
internal sealed record TableRows(TableDefinition Definition, InputFile? Body = null, bool IsParquet = false, long Count = 0) : IRowSource
{
    public SourceRows Read(Session session, bool mayTrust) => new(Definition.Name.Split('.', 2)[^1], In(session));

    public Relation In(Session session)
    {
        var empty = new Relation("", Definition.Fields);
        return empty with
        {
            Select = Body is null || Count == 0 ? $"SELECT {empty.List((column, _) => $"CAST(NULL AS {column.Type.Sql})")} LIMIT 0"
                : IsParquet ? $"SELECT * FROM {ParquetFiles.Reader([Body.PathIn(session)])}"
                : $"SELECT {empty.List((column, sql) => column.Type == DataType.Binary ? $"from_base64({sql})" : $"CAST({sql} AS {column.Type.Sql})")} "
                    + $"FROM ({CleanCsv.Select(Body.PathIn(session), empty.Columns.Count, Math.Min(Body.Size(), TableText.LongestRow))})",
        };
    }

    /// <inheritdoc cref="Queries.Page"/>
    public List<string?[]> Page(Session session, long offset, int limit) => In(session).Page(session, offset, limit);
}
