using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources.Shapes;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>The schemas and tables that the scenario gives a database, or invented ones. No host is contacted.</summary>
internal sealed class DatabaseCatalog : IDataCatalog
{
    private readonly Database _database;

    public DatabaseCatalog(Call call, Document workspace, JsonObject asset, JsonObject connection)
    {
        if (VaultSecrets.Obstacle(call, workspace, connection, asset) is { } obstacle)
        {
            throw Errors.NotFound(obstacle.Message);
        }

        _database = Database.Of(call.State, workspace, asset, connection);
        if (!_database.IsDescribed)
        {
            call.Log.Warning($"The scenario describes no database '{_database.Name}', so its schemas, tables and columns are simulated.");
        }
    }

    public IEnumerable<Entry> Schemas(string container) => _database.Schemas.Select(schema => new Entry(Entry.Schema, schema));

    public Entry Schema(string name) => new(Entry.Schema, _database.FindSchema(name) ?? throw Errors.NoSuch("schema", name));

    public IReadOnlyList<Entry> Entities(string schema, string prefix, DocumentOrder? byTime) =>
    [
        .. _database.Tables(Schema(schema).Name)
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(name => new Entry(Entry.Table, name)),
    ];

    public (Entry Entry, Layout? Layout) Entity(string schema, string name)
    {
        var table = _database.Table(Schema(schema).Name, name) ?? throw Errors.NoSuch("table", name);
        return (new Entry(Entry.Table, table.Name), new Layout([.. table.Definition.Columns.Select(Column.Of)]));
    }

    public Layout LayoutOf(string schema, string name, JsonObject details) => details.Text("modelType") switch
    {
        Entry.File => throw Errors.InvalidParameter($"modelType cannot be {Entry.File} for a database. GetDataEntity gives the shape of a table."),
        Entry.Query => QueryShape.Of(
            details.Text("sqlQuery") ?? throw Errors.MissingParameter("sqlQuery"), (owner, table) => Entity(owner ?? schema, table).Layout!),
        _ => Entity(schema, name).Layout!,
    };
}
