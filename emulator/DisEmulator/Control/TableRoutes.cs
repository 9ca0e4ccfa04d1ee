using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Tables;
using DisEmulator.Rows.Types;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Reads and replaces the rows of an emulated database's table.</summary>
internal sealed class TableRoutes(DocumentStore store, BlobStore blobs, RowEngine engine, Actor actor)
{
    private const string Route = "databases/{database}/{schema}/{table}";
    private const int UsualPage = 1000;
    private const int LargestPage = 10_000;

    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", Route, request => Explained(() => Page(request, ValueOf)));
        routes.Scoped("PUT", Route, ReplaceAsync);
    }

    /// <summary>With every value as text, for a reader that would round a long number.</summary>
    public JsonObject PageOfTexts(ControlRequest request) => Explained(() => Page(request, (text, _) => text));

    private static T Explained<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (RowsException e)
        {
            throw e.IsUnsupported ? Errors.NotImplemented(e.Message) : Errors.InvalidParameter(e.Message);
        }
    }

    /// <summary>In the first tenancy of the request's scope that describes the database; failing that, in the first that has the table.</summary>
    private static (Database Database, StoredTable Table) Find(ControlRequest request, StoreState state)
    {
        var (name, schema, table) = (request.Path("database"), request.Path("schema"), request.Path("table"));
        var databases = (request.Scope.TenancyIds ?? state.Set(IdentityKinds.Tenancy).All.Select(tenancy => tenancy.Key))
            .Select(tenancyId => Database.Named(state, tenancyId, name)).ToList();
        if ((databases.Find(database => database.IsDescribed) ?? databases.Find(database => database.Table(schema, table) is { IsInvented: false }) ?? databases.FirstOrDefault())
            is not { } meant)
        {
            throw Errors.Unknown("There is no tenancy.");
        }

        var nearest = NearestName.Find($"{schema}.{table}", meant.Schemas.SelectMany(known => meant.Tables(known).Select(one => $"{known}.{one}")));
        return (meant, meant.Table(schema, table) ?? throw Errors.Unknown(meant.IsDescribed
            ? $"The database {meant.Name} has no table {schema}.{table}.{(nearest is null ? "" : $" Did you mean {nearest}?")}"
            : $"The scenario describes no database '{name}', and no run has made the table {schema}.{table} there."));
    }

    // A number keeps all its digits, which a double would not.
    private static JsonNode? ValueOf(string? text, DataType type) => text is null ? null
        : type == DataType.Boolean ? text == "true"
        : !type.IsNumeric || !char.IsAsciiDigit(text[^1]) ? text
        : JsonNode.Parse(type is not DecimalType { Scale: > 0 } ? text : (text.TrimStart('-') is ['.', ..] ? text.Replace(".", "0.", StringComparison.Ordinal) : text).TrimEnd('0').TrimEnd('.'));

    private JsonObject Page(ControlRequest request, Func<string?, DataType, JsonNode?> valueOf)
    {
        using var hold = blobs.Hold();
        var (database, table) = Find(request, store.State);
        var (limit, offset) = (Math.Min(request.QueryCount("limit") ?? UsualPage, LargestPage), request.QueryCount("page") ?? 0);
        var (rows, fields) = (database.RowsOf(table, blobs), table.Definition.Fields);
        List<string?[]> values = [];
        if (offset < rows.Count)
        {
            using var session = engine.Open(rows.Body?.Path is { } path ? [path] : [], request.Aborted);
            values = rows.Page(session, offset, limit);
        }

        var page = new JsonObject
        {
            ["columns"] = fields.Select(column => column.Name).ToJsonArray(),
            ["types"] = table.Definition.Columns.Select(column => column.NativeType).ToJsonArray(),
            ["key"] = table.Definition.Key.ToJsonArray(),
            ["rows"] = values.Select(row => new JsonArray([.. row.Zip(fields, (text, column) => valueOf(text, column.Type))])).ToJsonArray(),
            ["rowCount"] = rows.Count,
            ["version"] = table.Document?.Type ?? "",
            ["isSimulated"] = table.IsInvented,
        };
        page.Set("nextPage", offset + values.Count < rows.Count ? (offset + values.Count).ToString(CultureInfo.InvariantCulture) : null);
        return page;
    }

    public async Task<Reply> ReplaceAsync(ControlRequest request)
    {
        var given = await HttpBodies.ReadAsync(request.Http.Request) ?? [];
        var definition = Find(request, store.State).Table.Definition;
        var (body, count) = Explained(() => Database.Convert(blobs, definition, given));
        using (body)
        {
            return await store.WriteAsync(transaction =>
            {
                var (database, table) = Find(request, transaction.State);
                static IEnumerable<string> Parts(TableDefinition table) => [.. table.Columns.Select(column => $"{column.Name} {column.NativeType}"), .. table.Key];
                if (!Parts(table.Definition).SequenceEqual(Parts(definition)))
                {
                    throw Errors.Conflict($"The columns of {definition.Name} changed while its rows were read. Send them again.");
                }

                database.Put(new Work(actor, "") { Transaction = transaction }, table.Schema, table.Name, new TableRows(definition, Count: count), body);
                return Reply.Of(new JsonObject { ["rowCount"] = count });
            });
        }
    }
}
