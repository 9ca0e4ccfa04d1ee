using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files.Avro;
using DisEmulator.Rows.Files.Csv;
using DisEmulator.Rows.Files.Json;
using DisEmulator.Rows.Files.Parquet;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Files;

/// <summary>Files that are read as one table.</summary>
/// <param name="Entity">The object, the folder or the pattern that named them.</param>
/// <param name="Files">In their order. There are none if an incremental load has nothing to look at.</param>
/// <param name="Format">Of them all.</param>
internal sealed record FileSource(string Entity, IReadOnlyList<InputFile> Files, FileFormat Format) : IRowSource
{
    /// <summary>The files give only their columns, since an incremental load has read their rows before.</summary>
    public bool IsSpent { get; init; }

    /// <summary>The columns that the flow was designed with. They name those of a CSV file that has no header.</summary>
    public IReadOnlyList<string> DesignedNames { get; init; } = [];

    public SourceRows Read(Session session, bool mayTrust)
    {
        if (Files.Count == 0)
        {
            return new SourceRows(Entity, null);
        }

        var groups = Files.GroupBy(file => string.Join('/', FileSelection.Partitions(Entity, file.Name))).Select(group => group.ToArray()).ToList();
        var (columns, selects) = Format.Type switch
        {
            FileFormat.Csv => CsvFiles.Read(session, groups, Format, mayTrust),
            FileFormat.Json => JsonFiles.Read(session, groups, Format),
            FileFormat.Avro => AvroFiles.Read(session, groups, Format),
            _ => ParquetFiles.Read(session, groups, Format),
        };
        if (Format is { Type: FileFormat.Csv, HasHeader: false } && DesignedNames.Count == columns.Count)
        {
            columns = [.. DesignedNames.Select(name => new StructField(name, DataType.String))];
        }

        var values = groups.ConvertAll(group => FileSelection.Partitions(Entity, group[0].Name));
        var added = values.SelectMany(group => group.Keys).Distinct().Where(name => new StructType(columns).Find(name) is null).ToList();
        var select = string.Join(" UNION ALL ", selects.Zip(values, (rows, known) =>
            $"SELECT *{string.Concat(added.Select(name => $", CAST({(known.GetValueOrDefault(name) is { } value ? SqlText.Literal(value) : "NULL")} AS VARCHAR)"))} FROM ({rows})"));
        return new SourceRows(Entity, new Relation(
            IsSpent ? $"SELECT * FROM ({select}) LIMIT 0" : select, [.. columns, .. added.Select(name => new StructField(name, DataType.String))]));
    }

    // The other formats have been read through before the query.
    public RowsException? FindFault(Session session) =>
        Files.Where(_ => Format.Type == FileFormat.Parquet).Select(file => ParquetFiles.FaultOf(session, file, Format)).FirstOrDefault(fault => fault is not null);
}
