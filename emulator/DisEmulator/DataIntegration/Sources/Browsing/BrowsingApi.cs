using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources.Shapes;
using DisEmulator.ObjectStorage;
using DisEmulator.Rows.Engine;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Browsing;

/// <summary>Schemas, data entities and entity shapes, below the connection that the path names.</summary>
internal sealed class BrowsingApi
{
    private readonly Call _call;
    private readonly string _connectionKey;
    private readonly IDataCatalog _catalog;

    private BrowsingApi(ObjectBodies bodies, RowEngine engine, Call call)
    {
        (_call, _connectionKey) = (call, call.Path("connectionKey"));
        var editor = Editor.Of(call);
        var connection = editor.Find(ObjectKinds.Connection, _connectionKey) ?? throw Errors.NoSuch("connection", _connectionKey);
        var asset = editor.Find(ObjectKinds.DataAsset, connection.Parent)!;
        _catalog = asset.Type switch
        {
            StorageLocation.AssetType => new StorageCatalog(bodies, engine, call, editor.Place.Workspace, asset.Read()),
            "AMAZON_S3_DATA_ASSET" or "HDFS_DATA_ASSET" or "REST_DATA_ASSET" =>
                throw Errors.NotImplemented($"The emulator contacts no host, so it cannot browse a data asset of type {asset.Type}."),
            _ => new DatabaseCatalog(call, editor.Place.Workspace, asset.Read(), connection.Read()),
        };
    }

    private string SchemaName => _call.Path("schemaResourceName");

    public static void Register(Handlers handlers, ObjectBodies bodies, RowEngine engine)
    {
        handlers.Add("ListSchemas", call => new BrowsingApi(bodies, engine, call).ListSchemas());
        handlers.Add("GetSchema", call => new BrowsingApi(bodies, engine, call).GetSchema());
        handlers.Add("ListDataEntities", call => new BrowsingApi(bodies, engine, call).ListEntities());
        handlers.Add("GetDataEntity", call => new BrowsingApi(bodies, engine, call).GetEntity());

        // Staged, so that the store's writer never waits for a file to be read.
        handlers.AddStaged("CreateEntityShape", call =>
        {
            var reply = new BrowsingApi(bodies, engine, call).CreateShape();
            return Task.FromResult<Handler>(_ => reply);
        });
    }

    private Reply ListSchemas() => EntryList.OfSchemas(_call, _catalog.Schemas(_call.RequiredQuery("schemaResourceName")), SchemaJson);

    private Reply GetSchema() => Reply.Of(SchemaJson(_catalog.Schema(SchemaName)));

    private Reply ListEntities() => EntryList.OfEntities(_call, _catalog, SchemaName, entry => EntityJson(entry, null));

    private Reply GetEntity()
    {
        var key = _call.Path("dataEntityKey");
        var name = DataKeys.EntityName(key);
        var (entry, layout) = _catalog.Entity(SchemaName, name);
        var json = EntityJson(entry, layout);
        return key == name || key == $"{entry.Type}:{name}" || key == json.Text("key") ? Reply.Of(json) : throw Errors.NoSuch("data entity", key);
    }

    private Reply CreateShape()
    {
        var body = _call.Body;
        var type = body.Text("modelType")!;
        var given = new[] { body.Text("resourceName"), body.Text("name"), body.Text("key") }.FirstOrDefault(text => !string.IsNullOrEmpty(text));
        var name = DataKeys.EntityName(given ?? (type == Entry.Query ? "QUERY" : throw Errors.MissingParameter("resourceName")));
        var layout = _catalog.LayoutOf(SchemaName, name, body);
        var json = EntityJson(new Entry(type, name), layout).CopyFrom(body, "description", "dataFormat", "sqlQuery");
        if (layout.Doubt is { } doubt)
        {
            json["shape"]!["description"] = $"This shape may be wrong: {doubt}.";
            _call.Log.Warning($"The shape of {name} may be wrong: {doubt}.");
        }

        return Reply.Of(new JsonObject().Overlay(json, _call.Contract.Response!.Concrete(type)));
    }

    private JsonObject SchemaJson(Entry entry)
    {
        var json = Json(entry, DataKeys.Schema(_connectionKey, entry.Name), _connectionKey);
        json["isHasContainers"] = false;
        json["defaultConnection"] = _connectionKey;
        return json;
    }

    private JsonObject EntityJson(Entry entry, Layout? layout)
    {
        var schemaKey = DataKeys.Schema(_connectionKey, SchemaName);
        var key = DataKeys.Entity(schemaKey, entry.Type, entry.Name);
        var json = Json(entry, key, schemaKey);
        json["entityType"] = entry.ShortType;
        json.Set("shape", layout is null ? null : ShapeJson.Of(key, layout.Columns));
        return json;
    }

    private static JsonObject Json(Entry entry, string key, string parentKey)
    {
        var json = new JsonObject
        {
            ["modelType"] = entry.Type,
            ["key"] = key,
            ["parentRef"] = new JsonObject { ["parent"] = parentKey },
            ["name"] = entry.Name,
            ["identifier"] = Names.IdentifierFor(entry.Name),
            ["resourceName"] = entry.Name,
        };
        if (entry.Stored is { } stored)
        {
            json["metadata"] = new JsonObject { ["timeCreated"] = stored.Created.ToWire(), ["timeUpdated"] = stored.Updated.ToWire() };
        }

        return json;
    }
}
