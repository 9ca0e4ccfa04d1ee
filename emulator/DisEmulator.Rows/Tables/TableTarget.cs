using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Tables;

/// <summary>A table as a run has it so far. The run's targets that name it share this.</summary>
/// <param name="name">With its schema.</param>
internal sealed class TableDraft(string name)
{
    public string Name => name;

    /// <summary>Null while there is no such table.</summary>
    public TableRows? Rows { get; set; }

    public bool IsChanged { get; set; }
}

/// <summary>Writes rows to a table as an Oracle database would take them, with its errors for a broken constraint.</summary>
/// <param name="table">It is made if it does not exist.</param>
/// <param name="mode">Not <see cref="WriteMode.Ignore"/> if the table exists.</param>
/// <param name="mergeKey">Empty leaves it to the primary key.</param>
internal sealed class TableTarget(TableDraft table, WriteMode mode, IReadOnlyList<string> mergeKey) : IRowTarget
{
    public IReadOnlyList<StructField>? Columns => table.Rows?.Definition.Fields;

    public long Write(Session session, TargetRows rows)
    {
        var before = table.Rows ?? new TableRows(NewTable(rows.Rows));
        var definition = before.Definition;
        var key = mode == WriteMode.Merge ? MergeColumns(definition, rows.Mapped) : [];
        var added = Store(session, definition, Aligned(rows.Rows, definition));
        if (key.Count > 0 && Repeated(session, added, key) is { } twice)
        {
            throw new RowsException($"ORA-30926: the merge into {definition.Name} has several incoming rows with the key {twice}.");
        }

        var after = mode == WriteMode.Overwrite || before.Count == 0 ? added
            : Store(session, definition, mode == WriteMode.Merge
                ? Merged(before.In(session), added.In(session), key, rows.Mapped)
                : $"SELECT * FROM {before.In(session).Table()} UNION ALL SELECT * FROM {added.In(session).Table()}");
        CheckConstraints(session, after);
        (table.Rows, table.IsChanged) = (after, true);
        return added.Count;
    }

    private static string Aligned(Relation rows, TableDefinition definition)
    {
        var own = new StructType(rows.Columns);
        string ValueFor(TableColumn column) =>
            (own.Find(column.Name) is { } found ? Casts.To(new SqlValue(rows.Find(column.Name)!, found.Type), column.Type) : SqlValue.Null(column.Type)).Sql;

        return $"SELECT {string.Join(", ", definition.Columns.Select(column => column.LosesEmptyText ? $"nullif({ValueFor(column)}, '')" : ValueFor(column)))} FROM {rows.Table()}";
    }

    private static TableRows Store(Session session, TableDefinition definition, string select)
    {
        var path = session.NewFile();
        var count = session.Execute($"COPY (SELECT * FROM {new Relation(select, definition.Fields).Table()}) TO {SqlText.Literal(path)} (FORMAT parquet)");
        return new TableRows(definition, InputFile.At(definition.Name, path), IsParquet: true, count);
    }

    /// <summary>Rows keep their places, and new ones come last. A column that the flow does not fill keeps its value.</summary>
    private static string Merged(Relation before, Relation added, List<string> key, IReadOnlyList<string> mapped)
    {
        static string Numbered(Relation rows, string alias) => $"(SELECT *, row_number() OVER () AS place FROM {rows.Table()}) {alias}";
        var (kept, fresh) = (Numbered(before, "kept"), Numbered(added, "fresh"));
        var matches = string.Join(" AND ", key.Select(column => $"kept.{column} = fresh.{column}"));
        var updated = before.List((column, sql) => mapped.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
            ? $"CASE WHEN fresh.place IS NULL THEN kept.{sql} ELSE fresh.{sql} END AS {sql}"
            : $"kept.{sql}");
        return $"SELECT {before.List((_, sql) => sql)} FROM (SELECT {updated}, kept.place, 0 AS part FROM {kept} LEFT JOIN {fresh} ON {matches} "
            + $"UNION ALL SELECT fresh.*, 1 FROM {fresh} ANTI JOIN {kept} ON {matches}) ORDER BY part, place";
    }

    /// <summary>The values of a key that several rows have.</summary>
    private static string? Repeated(Session session, TableRows rows, List<string> key) => session.Query(
        $"SELECT concat_ws(', ', {string.Join(", ", key)}) FROM {rows.In(session).Table()} WHERE {string.Join(" AND ", key.Select(column => $"{column} IS NOT NULL"))} "
        + $"GROUP BY {string.Join(", ", key)} HAVING count(*) > 1 LIMIT 1") is [[var values]] ? $"({values})" : null;

    private static void CheckConstraints(Session session, TableRows rows)
    {
        var (definition, rules) = (rows.Definition, new List<(string IsBroken, string Error)>());
        foreach (var (index, column) in definition.Columns.Index())
        {
            if (definition.Requires(column))
            {
                rules.Add(($"{Queries.Column(index)} IS NULL", $"ORA-01400: cannot insert NULL into {definition.Name}.{column.Name}."));
            }

            if (column.Length is { } most)
            {
                rules.Add(($"length({Queries.Column(index)}) > {most}", $"ORA-12899: a value is too large for {definition.Name}.{column.Name}, which holds {most} characters."));
            }
        }

        var findings = string.Join(", ", rules.Select(rule => $"max(CAST({rule.IsBroken} AS INTEGER))"));
        if (rules.Count > 0 && Array.IndexOf(session.Query($"SELECT {findings} FROM {rows.In(session).Table()}")[0], "1") is >= 0 and var broken)
        {
            throw new RowsException(rules[broken].Error);
        }

        if (definition.Key.Count > 0 && Repeated(session, rows, [.. definition.Key.Select(name => Queries.Column(definition.IndexOf(name)))]) is { } twice)
        {
            throw new RowsException($"ORA-00001: unique constraint violated: {definition.Name} would have several rows with the primary key {twice}.");
        }
    }

    private TableDefinition NewTable(Relation rows) => Queries.Twin(rows.Columns.Select(column => column.Name)) is { } twin
        ? throw new RowsException($"ORA-00957: a table cannot have two columns named {twin}. Rename one, or exclude it.")
        : new TableDefinition(table.Name, [.. rows.Columns.Select(TableColumn.For)], []);

    private List<string> MergeColumns(TableDefinition definition, IReadOnlyList<string> mapped)
    {
        var names = mergeKey.Count > 0 ? mergeKey : definition.Key;
        return names.Count == 0
            ? throw new RowsException($"A merge into {definition.Name} needs a key. Name its columns in mergeKey, or give the table one under `keys` in the scenario.")
            : [.. names.Select(name => definition.IndexOf(name) is >= 0 and var index && mapped.Contains(name, StringComparer.OrdinalIgnoreCase)
                ? Queries.Column(index)
                : throw new RowsException($"The merge key names {name}, which is no column of {definition.Name} that the flow fills."))];
    }
}
