namespace DisEmulator.SeedData;

/// <summary>Reads the <c>keys</c> and the <c>rows</c> of a tenancy's databases. Both are listed by <c>SCHEMA.TABLE</c>.</summary>
/// <param name="ids">Seeds generated rows.</param>
/// <param name="directory">Where a <c>file</c> is found; null if the scenario was not read from one.</param>
internal sealed class TableContentReader(DerivedIds ids, string? directory)
{
    private const int MaxTables = 10_000;
    private const int MaxGenerated = 100_000;
    private const long MaxCharacters = 8L * TextFile.MaxBytes;

    /// <summary>About what a generated value takes.</summary>
    private const int CharactersInAValue = 12;

    private long _characters;

    public ScenarioDatabase Read(InputMap map, ScenarioDatabase database)
    {
        var tables = database.Schemas.SelectMany(schema => schema.Tables.Select(table => new Named($"{schema.Name}.{table.Name}", table))).ToList();
        void Each(string key, Func<InputNode, ScenarioTable, ScenarioTable> read)
        {
            var names = new UniqueValues("table name");
            foreach (var entry in map.Entries(key, MaxTables).Where(entry => names.Add(entry.Key, entry.KeyNode) && !entry.Value.IsNull))
            {
                if (TenancyContext.Resolve(Lookup.ByName(tables, table => table.Name, entry.Key, "the database has no table"), entry.KeyNode) is { } found)
                {
                    found.Table = read(entry.Value, found.Table);
                }
            }
        }

        Each("keys", (node, table) => table with { Key = ReadKey(node, table) });
        Each("rows", (node, table) => table with { Rows = ReadRows(node, database.Name, table) });
        var read = new Queue<Named>(tables);
        return database with { Schemas = [.. database.Schemas.Select(schema => schema with { Tables = [.. schema.Tables.Select(_ => read.Dequeue().Table)] })] };
    }

    private static List<string> ReadKey(InputNode node, ScenarioTable table) =>
    [
        .. (node.Scalar is null ? node.AsList("a key", MaxTables) : [node])
            .Select(item => item.AsText("a column of a key") is { } name
                ? TenancyContext.Resolve(Lookup.ByName(table.Columns, column => column.Name, name, "the table has no column"), item)?.Name
                : null)
            .OfType<string>().Distinct(),
    ];

    private ScenarioRows? ReadRows(InputNode node, string database, ScenarioTable table)
    {
        if (node.Scalar is { } given)
        {
            return new ScenarioRows(node.Place, given, () => given);
        }

        var map = node.AsMap("a table's rows, unless they are CSV text,", "file", "generate");
        if (map is null || (map["file"] is null) == (map["generate"] is null))
        {
            map?.Node.Report("give `file` or `generate`, and not both");
            return null;
        }

        var count = map.Integer("generate", 0, MaxGenerated);
        var text = _characters <= MaxCharacters && map.Text("file") is { } name ? FromFile(map["file"]!, name) : null;
        if ((_characters += text?.Length ?? (long)CharactersInAValue * table.Columns.Count * (count ?? 0)) > MaxCharacters)
        {
            node.Report($"the rows of the tenancy's tables together pass the limit of {MaxCharacters:N0} characters");
            return null;
        }

        return text is not null ? new ScenarioRows(node.Place, text, () => text)
            : count is { } rows ? new ScenarioRows(node.Place, $"generate {rows}", () => GeneratedRows.Csv(ids, database, table, rows))
            : null;
    }

    private string? FromFile(InputNode node, string name)
    {
        if (directory is null)
        {
            node.Report("only a scenario that is read from a file can use `file`; give the rows as text instead");
            return null;
        }

        var path = Path.Combine(directory, name.Replace('\\', '/'));
        try
        {
            return TextFile.Read(path);
        }
        catch (ScenarioException e)
        {
            node.Report($"cannot read {Wording.Quote(path)}: {(e.Mistakes[0].Line > 0 ? $"line {e.Mistakes[0].Line}: " : "")}{e.Mistakes[0].Message}");
            return null;
        }
    }

    private sealed class Named(string name, ScenarioTable table)
    {
        public string Name => name;

        public ScenarioTable Table { get; set; } = table;
    }
}
