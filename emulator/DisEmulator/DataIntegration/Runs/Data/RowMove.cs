using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Tables;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>One pass of a run's rows: gives the engine what was reached, and notes what it wrote as changes and as the run's report.</summary>
/// <param name="run">What is read through its work must still hold at the commit.</param>
/// <param name="reading">The same state, for what need not.</param>
/// <param name="bodies">The bodies of objects and tables.</param>
/// <param name="changes">Gets what was written.</param>
internal sealed class RowMove(Run run, Work reading, ObjectBodies bodies, TargetChanges changes)
{
    private readonly List<InputFile> _inputs = [];
    private readonly List<(WrittenFiles End, FileTarget Target)> _files = [];
    private readonly OrderedDictionary<string, (ReachedTable End, TableDraft Draft)> _tables = [];
    private long _bytesRead;

    /// <exception cref="IrregularFileException">It must be done again without trust.</exception>
    public RunResult Move(IReadOnlyList<Load> loads, RowEngine engine, bool mayTrust, CancellationToken withdrawn)
    {
        RelyOnSourcesThatAreWritten([.. loads.SelectMany(load => load.Ends.Values)]);
        var ready = loads.Select(load => (
            load.Flow,
            Sources: load.Flow.Sources.ToDictionary(end => end, end => DataRun.As(end.Name, () => SourceOf(load.Ends[end]))),
            Targets: load.Flow.Targets.ToDictionary(end => end, end => DataRun.As(end.Name, () => TargetOf(load.Ends[end]))))).ToList();
        using var session = engine.Open(_inputs.Select(file => file.Path).OfType<string>(), withdrawn);
        var results = new List<FlowResult>();
        try
        {
            results.AddRange(ready.Select(load => FlowRun.Run(session, load.Flow, load.Sources, load.Targets, mayTrust)));
        }
        finally
        {
            session.Notes.Distinct().ToList().ForEach(run.Note);
        }

        var (files, tables) = (KeepFiles(), KeepTables());
        var (written, bytesWritten) = (results.Sum(result => result.Written), files.Concat(tables).Sum(output => output.Integer("bytes") ?? 0));
        RunReport.Moved(run, results.SelectMany(result => result.Operators).Select(JsonOf).ToJsonArray(), files.ToJsonArray(), tables.ToJsonArray());
        run.Note($"It wrote {written} row(s), to {files.Count} file(s) and {tables.Count} table(s).");
        return RunResult.Success with { RecordsWritten = written, BytesProcessed = _bytesRead, Outputs = new JsonObject { ["SYS.DATA_WRITTEN"] = bytesWritten } };
    }

    private static JsonObject JsonOf(OperatorRows count)
    {
        var json = new JsonObject { ["name"] = count.Name, ["type"] = count.Type, ["rows"] = count.Rows };
        json.Set("port", count.Port);
        return json;
    }

    /// <summary>A run that replaces what it read would lose the rows that another run added in between. A table target is relied on anyway.</summary>
    private void RelyOnSourcesThatAreWritten(List<ReachedEnd> ends)
    {
        foreach (var source in ends.OfType<ReadFiles>())
        {
            var replaced = ends.OfType<WrittenFiles>().Where(target => target.Bucket.Id == source.Bucket.Id).SelectMany(target => target.Deleted.Append(target.Name));
            foreach (var name in source.Objects.Select(stored => stored.Name).Intersect(replaced))
            {
                source.Bucket.FindObject(run.Work.State, name);
            }
        }
    }

    private InputFile Input(Bucket bucket, string name)
    {
        _inputs.Add(StoredFiles.Input(bodies, reading, bucket, name));
        return _inputs[^1];
    }

    private TableRows RowsOf(ReachedTable end)
    {
        var rows = end.Database.RowsOf(end.Table!, bodies.Blobs);
        _inputs.AddRange(rows.Body is null ? [] : [rows.Body]);
        if (end.Table!.IsInvented)
        {
            run.Note($"The scenario describes no database '{end.Database.Name}', so the columns and rows of {rows.Definition.Name} are simulated.");
        }

        return rows;
    }

    private IRowSource SourceOf(ReachedEnd end)
    {
        if (end is not ReadFiles files)
        {
            var rows = RowsOf((ReachedTable)end);
            _bytesRead += rows.Body?.Size() ?? 0;
            return rows;
        }

        _bytesRead += files.IsSpent ? 0 : files.Objects.Sum(stored => stored.Size);
        if (files.IsSpent)
        {
            run.Note($"{end.End.Name} loads incrementally, and no file has changed since {CompositeStates.LastLoadDate}.");
        }

        return new FileSource(end.End.Entity ?? "", [.. files.Objects.Select(stored => Input(files.Bucket, stored.Name))], files.Format)
        {
            IsSpent = files.IsSpent,
            DesignedNames = [.. end.End.EntityJson.Objects("shape", "type", "elements").Select(column => column.Text("name")).OfType<string>()],
        };
    }

    private IRowTarget TargetOf(ReachedEnd end)
    {
        if (end is WrittenFiles { Name: null } || end is ReachedTable { Table: not null, End.Mode: WriteMode.Ignore })
        {
            run.Note($"{end.End.Name} writes nothing, since it exists and its write mode is IGNORE.");
            return new IgnoredTarget();
        }

        return end is WrittenFiles files ? FileTargetOf(files) : TableTargetOf((ReachedTable)end);
    }

    private FileTarget FileTargetOf(WrittenFiles end)
    {
        // An earlier target of this run may write the same file.
        var earlier = _files.FindLast(other => other.End.Bucket.Id == end.Bucket.Id && other.End.Name == end.Name).Target;
        var stored = end.KeepsRows && end.Bucket.FindObject(run.Work.State, end.Name) is not null ? Input(end.Bucket, end.Name!) : null;
        _files.Add((end, new FileTarget(end.Format, () => end.KeepsRows && earlier?.Path is { } path ? InputFile.At(end.Name!, path) : stored)));
        return _files[^1].Target;
    }

    private TableTarget TableTargetOf(ReachedTable end)
    {
        var (schema, name) = (end.End.Schema!, end.End.Entity!);
        if (!_tables.TryGetValue(end.Database.KeyOf(schema, name), out var table))
        {
            // A new entity in an invented database is the flow's own, even if an invented table has its name.
            var exists = end.Table is not null && !(end.Table.IsInvented && end.End.Operator.Flag("isPredefinedShape") != true);
            _tables[end.Database.KeyOf(schema, name)] = table = (end, new TableDraft($"{schema}.{name}") { Rows = exists ? RowsOf(end) : null });
        }

        var key = end.End.Operator.Objects("writeOperationConfig", "mergeKey", "attributeRefs").OrderBy(part => part.Integer("position"))
            .Select(part => part["shapeField"] ?? part["attribute"])
            .Select(column => column.Text("name") ?? (column.Text("key") ?? column.Text() ?? "").Split("SHAPE_FIELD:")[^1]);
        return new TableTarget(table.Draft, end.End.Mode, [.. key]);
    }

    private List<JsonObject> KeepFiles() =>
    [
        .. _files.Where(file => file.Target.Path is not null).Select(file => new JsonObject
        {
            ["namespace"] = file.End.Bucket.Namespace,
            ["bucket"] = file.End.Bucket.Name,
            ["name"] = file.End.Name,
            ["rows"] = file.Target.Count,
            ["bytes"] = changes.Write(file.End, file.Target.Path!),
        }),
    ];

    private List<JsonObject> KeepTables() =>
    [
        .. _tables.Values.Where(table => table.Draft.IsChanged).Select(table => new JsonObject
        {
            ["database"] = table.End.Database.Name,
            ["name"] = table.Draft.Rows!.Definition.Name,
            ["rows"] = table.Draft.Rows.Count,
            ["bytes"] = changes.Write(table.End, table.Draft.Rows),
        }),
    ];
}
