using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Tables;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>
/// A database in one state of the store: the tables that the scenario describes, or invented ones if it describes none, and the tables
/// that runs have made. Names ignore case, unless two differ by nothing else.
/// </summary>
internal sealed class Database
{
    /// <summary>In its tenancy's scope. Its JSON is <c>{"schemas": {SCHEMA: {TABLE: {COLUMN: TYPE}}}}</c>.</summary>
    public const string Kind = "database";

    /// <summary>Of each invented table.</summary>
    private const int InventedRows = 25;

    private static readonly string[] _nameMembers = ["host", "serviceName", "sid", "autonomousDbId", "serviceUrl", "lakeId"];

    private readonly StoreState _state;
    private readonly string _tenancyId;
    private readonly JsonObject _schemas;

    private Database(StoreState state, string tenancyId, string name, Document? described)
    {
        (_state, _tenancyId, Name, IsDescribed) = (state, tenancyId, described?.Name ?? name, described is not null);
        _schemas = described?.Read()["schemas"]!.AsObject() ?? SchemasOf(SampleDatabase.For(name));
    }

    public string Name { get; }

    public bool IsDescribed { get; }

    public IEnumerable<string> Schemas => _schemas.Select(schema => schema.Key).Union(Stored.Select(table => table.Identifier));

    // A table with rows or a key is a document of its own, with its database as parent, its schema as identifier and the hash of its body as type.
    private DocumentRange Stored => _state.Set(BlobStore.TableKind, _tenancyId).ChildrenOf(Name.ToUpperInvariant());

    /// <summary>The one that a data asset reaches.</summary>
    public static Database Of(StoreState state, Document workspace, JsonObject asset, JsonObject? connection)
    {
        var names = _nameMembers.Select(member => asset.Text(member)).Append(connection.Text("tnsAlias")).OfType<string>().Where(name => name.Length > 0).ToList();
        var described = names.SelectMany(state.Set(Kind, workspace.TenancyId).Named).FirstOrDefault();
        return new Database(state, workspace.TenancyId, names.FirstOrDefault() ?? asset.Text("identifier") ?? "", described);
    }

    public static Database Named(StoreState state, string tenancyId, string name) => new(state, tenancyId, name, state.Set(Kind, tenancyId).Named(name).First);

    /// <summary>Stores a scenario's database, with its keys and rows.</summary>
    /// <exception cref="EmulatorException">A table's rows do not fit it.</exception>
    public static void Add(Work work, BlobStore blobs, string tenancyId, ScenarioDatabase described)
    {
        var json = new JsonObject { ["schemas"] = SchemasOf(described) }.ToUtf8();
        work.Transaction.Put(new Document { Kind = Kind, Scope = tenancyId, Key = described.Name, TenancyId = tenancyId, Name = described.Name, Json = json });
        var database = Named(work.State, tenancyId, described.Name);
        foreach (var (schema, table) in described.Schemas.SelectMany(schema => schema.Tables.Select(table => (schema, table))).Where(entry => entry.table.HasContent))
        {
            try
            {
                var definition = database.Table(schema.Name, table.Name)!.Definition with { Key = table.Key };
                var (body, count) = Convert(blobs, definition, System.Text.Encoding.UTF8.GetBytes(table.Rows?.Text() ?? ""));
                work.Transaction.Hold(body);
                database.Put(work, schema.Name, table.Name, new TableRows(definition, Count: count), body);
            }
            catch (RowsException e)
            {
                throw new EmulatorException(new Mistake(table.Rows!.Place, char.ToLowerInvariant(e.Message[0]) + e.Message[1..^1]).ToString(), e);
            }
        }
    }

    /// <summary>Makes the body for rows that are given as text.</summary>
    /// <exception cref="RowsException">They do not fit the table.</exception>
    public static (Blob Body, long Count) Convert(BlobStore blobs, TableDefinition table, byte[] given)
    {
        using var writer = blobs.Create();
        var count = TableText.Convert(table, given, writer);
        return (writer.Finish(), count);
    }

    public bool Describes(string schema) => Best(_schemas.Select(known => known.Key), schema) is not null;

    /// <summary>As the database spells it; null if there is none.</summary>
    public string? FindSchema(string name) => Best(Schemas, name);

    /// <param name="schema">As <see cref="FindSchema"/> gives it.</param>
    public IEnumerable<string> Tables(string schema) =>
        (_schemas[schema]?.AsObject() ?? []).Select(table => table.Key).Union(Stored.Where(table => table.Identifier == schema).Select(table => table.Name));

    /// <summary>Null if there is none. Only that table is read, so work that relies on it is not disturbed by others.</summary>
    public StoredTable? Table(string schema, string name)
    {
        schema = Best(_schemas.Select(known => known.Key), schema) ?? schema;
        name = Best((_schemas[schema]?.AsObject() ?? []).Select(known => known.Key), name) ?? name;
        var stored = _state.Find(BlobStore.TableKind, _tenancyId, KeyOf(schema, name));
        var json = stored?.Read();
        if ((json?["columns"] ?? _schemas.At(schema, name)) is not JsonObject columns)
        {
            return null;
        }

        (schema, name) = (stored?.Identifier ?? schema, stored?.Name ?? name);
        var definition = new TableDefinition($"{schema}.{name}", [.. columns.Select(column => new TableColumn(column.Key, column.Value.Text()!))], [.. json.Texts("key")]);
        return new StoredTable(schema, name, definition, stored, IsInvented: stored is null && !IsDescribed);
    }

    /// <summary>Creates a table, or replaces its rows.</summary>
    public void Put(Work work, string schema, string name, TableRows rows, Blob body)
    {
        schema = Best(_schemas.Select(known => known.Key), schema) ?? schema;
        var json = new JsonObject
        {
            ["columns"] = Map(rows.Definition.Columns, column => (column.Name, column.NativeType)),
            ["key"] = rows.Definition.Key.ToJsonArray(),
            ["format"] = rows.IsParquet ? FileFormat.Parquet : FileFormat.Csv,
            ["rows"] = rows.Count,
            ["size"] = body.Size,
        };
        work.Transaction.Put(new Document
        {
            Kind = BlobStore.TableKind,
            Scope = _tenancyId,
            Key = KeyOf(schema, name),
            TenancyId = _tenancyId,
            Parent = Name.ToUpperInvariant(),
            Identifier = schema,
            Name = name,
            Type = body.Hash,
            Json = json.ToUtf8(),
        });
    }

    /// <summary>What tells a table from every other of its tenancy.</summary>
    public string KeyOf(string schema, string table) => string.Join('/', new[] { Name, schema, table }.Select(name => Uri.EscapeDataString(name.ToUpperInvariant())));

    /// <exception cref="RowsException">The table's body is missing or damaged.</exception>
    public TableRows RowsOf(StoredTable table, BlobStore blobs)
    {
        if (table.IsInvented)
        {
            var columns = table.Definition.Columns.Select(column => new ScenarioColumn(column.Name, column.NativeType));
            var text = GeneratedRows.Csv(new DerivedIds(0), Name, new ScenarioTable(table.Name, [.. columns]), InventedRows);
            using var body = new MemoryStream();
            var count = TableText.Convert(table.Definition, System.Text.Encoding.UTF8.GetBytes(text), body);
            return new TableRows(table.Definition, InputFile.Of(table.Definition.Name, body.ToArray()), Count: count);
        }

        if (table.Document?.Read() is not { } json)
        {
            return new TableRows(table.Definition);
        }

        using var file = (blobs.Has(table.Document.Type) ? blobs.Open(table.Document.Type) : null)
            ?? throw new RowsException($"The rows of {table.Definition.Name} are missing from the data directory, or are damaged there. Set them again.");
        return new TableRows(table.Definition, InputFile.At(table.Definition.Name, file.Name), json.Text("format") == FileFormat.Parquet, json.Integer("rows") ?? 0);
    }

    private static string? Best(IEnumerable<string> known, string name) =>
        known.Where(one => one.Equals(name, StringComparison.OrdinalIgnoreCase)).MaxBy(one => one == name);

    private static JsonObject SchemasOf(ScenarioDatabase database) => Map(database.Schemas, schema => (schema.Name,
        Map(schema.Tables, table => (table.Name, Map(table.Columns, column => (column.Name, column.Type))))));

    private static JsonObject Map<T>(IEnumerable<T> items, Func<T, (string Name, JsonNode? Value)> entry) =>
        new(items.Select(entry).Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));
}

/// <summary>A table of a database, named as the database spells it.</summary>
/// <param name="Schema">Its schema's name.</param>
/// <param name="Name">Its own.</param>
/// <param name="Definition">Its columns and its key.</param>
/// <param name="Document">Null while it has neither rows nor a key.</param>
/// <param name="IsInvented">Whether its columns and rows are generated, since the scenario does not describe its database.</param>
internal sealed record StoredTable(string Schema, string Name, TableDefinition Definition, Document? Document, bool IsInvented);
