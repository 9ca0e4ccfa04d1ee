using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources.Shapes;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>The schemas and tables that the scenario gives a database, or invented ones. No host is contacted.</summary>
internal sealed class DatabaseCatalog : IDataCatalog
{
    private static readonly string[] _nameMembers = ["host", "serviceName", "sid", "autonomousDbId", "serviceUrl", "lakeId"];

    private readonly JsonObject _schemas;

    public DatabaseCatalog(Call call, Document workspace, JsonObject asset, JsonObject connection)
    {
        if (VaultSecrets.Obstacle(call, workspace, connection, asset) is { } obstacle)
        {
            throw Errors.NotFound(obstacle.Message);
        }

        if (Described(call.State, workspace, asset, connection) is { } schemas)
        {
            _schemas = schemas;
            return;
        }

        var name = NamesOf(asset, connection).FirstOrDefault() ?? asset.Text("identifier") ?? "";
        call.Log.Warning($"The scenario describes no database '{name}', so its schemas, tables and columns are simulated.");
        _schemas = Databases.SchemasOf(SampleDatabase.For(name));
    }

    /// <summary>The schemas that the scenario gives a data asset's database; null if it does not describe that one.</summary>
    public static JsonObject? Described(StoreState state, Document workspace, JsonObject asset, JsonObject? connection) =>
        NamesOf(asset, connection).SelectMany(state.Set(Databases.Kind, workspace.TenancyId).Named).FirstOrDefault()?.Read()["schemas"]!.AsObject();

    public IEnumerable<Entry> Schemas(string container) => _schemas.Select(schema => new Entry(Entry.Schema, schema.Key));

    public Entry Schema(string name) => new(Entry.Schema, Find(_schemas, "schema", name).Name);

    public IReadOnlyList<Entry> Entities(string schema, string prefix, DocumentOrder? byTime) =>
    [
        .. Find(_schemas, "schema", schema).Content.Select(table => table.Key)
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(name => new Entry(Entry.Table, name)),
    ];

    public (Entry Entry, Layout? Layout) Entity(string schema, string name)
    {
        var (table, columns) = Find(Find(_schemas, "schema", schema).Content, "table", name);
        return (new Entry(Entry.Table, table), new Layout([.. columns.Select(column => ColumnOf(column.Key, column.Value.Text()!))]));
    }

    public Layout LayoutOf(string schema, string name, JsonObject details) => details.Text("modelType") switch
    {
        Entry.File => throw Errors.InvalidParameter($"modelType cannot be {Entry.File} for a database. GetDataEntity gives the shape of a table."),
        Entry.Query => QueryShape.Of(
            details.Text("sqlQuery") ?? throw Errors.MissingParameter("sqlQuery"), (owner, table) => Entity(owner ?? schema, table).Layout!),
        _ => Entity(schema, name).Layout!,
    };

    private static IEnumerable<string> NamesOf(JsonObject asset, JsonObject? connection) =>
        _nameMembers.Select(member => asset.Text(member)).Append(connection.Text("tnsAlias")).OfType<string>().Where(name => name.Length > 0);

    // Names in SQL ignore case, unless two differ by nothing else.
    private static (string Name, JsonObject Content) Find(JsonObject named, string noun, string name) =>
        named.Select(entry => entry.Key).Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)).MaxBy(key => key == name) is { } found
            ? (found, named[found]!.AsObject())
            : throw Errors.NoSuch(noun, name);

    private static Column ColumnOf(string name, string nativeType) => new Column(name) { NativeType = nativeType }.Saw(nativeType.Split('(', ' ')[0] switch
    {
        "NUMBER" or "NUMERIC" or "DECIMAL" or "INT" or "INTEGER" or "TINYINT" or "SMALLINT" or "MEDIUMINT" or "BIGINT"
            or "FLOAT" or "REAL" or "DOUBLE" or "BINARY_FLOAT" or "BINARY_DOUBLE" => Column.Number,
        "BOOLEAN" or "BOOL" => Column.Boolean,
        "DATE" => Column.Date,
        "TIMESTAMP" or "DATETIME" or "DATETIME2" => Column.Timestamp,
        "BLOB" or "RAW" or "BINARY" or "VARBINARY" => Column.Binary,
        _ => Column.Text,
    });
}
