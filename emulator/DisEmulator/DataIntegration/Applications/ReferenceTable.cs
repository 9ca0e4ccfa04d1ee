using DisEmulator.Contract;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>An application's references, worked out from what it holds: data assets with their connections, schemas, and the tasks in pipelines.</summary>
internal sealed class ReferenceTable
{
    private readonly StoreState _state;
    private readonly Place _place;
    private readonly OrderedDictionary<string, List<Document>> _usersByKey = [];

    public ReferenceTable(StoreState state, Place place)
    {
        (_state, _place) = (state, place);
        foreach (var task in place.Set(state, ObjectKinds.PublishedObject).All)
        {
            var reached = Frozen.Reach([task], key => Published.Find(state, place, key));
            var keys = reached.Skip(1).Where(used => Frozen.IsTask(used) || Frozen.IsSource(used)).Select(used => used.Key);
            foreach (var key in keys.Concat(reached.SelectMany(Frozen.Schemas)).Distinct())
            {
                _usersByKey.TryAdd(key, []);
                _usersByKey[key].Add(task);
            }
        }
    }

    public IEnumerable<JsonObject> All => _usersByKey.Keys.Where(IsListed).Select(Describe);

    /// <summary>The key of the object that a reference stands for, given that key or the reference's own.</summary>
    public string? ObjectKeyOf(string key) => _usersByKey.Keys.FirstOrDefault(known => IsListed(known) && (known == key || ReferenceKey(known) == key));

    public JsonObject Describe(string objectKey)
    {
        var json = Describe(objectKey, "Reference");
        json["applicationKey"] = _place.Application!.Key;
        json["childReferences"] = _place.Set(_state, ObjectKinds.DependentObject).ChildrenOf(objectKey).Select(child => Describe(child.Key, "ChildReference")).ToJsonArray();
        return json;
    }

    // A schema's own key has a slash, which not every SDK can put in a path.
    private static string ReferenceKey(string objectKey) => Frozen.SchemaKeyIn(objectKey) is null ? objectKey : IdSource.SeededBy(objectKey).Key();

    private bool IsListed(string key) => References.KindOf(Published.Find(_state, _place, key)?.Type) != ObjectKinds.Connection;

    private JsonObject Describe(string key, string model)
    {
        var frozen = Published.Find(_state, _place, key);
        var json = frozen is null
            ? new JsonObject { ["key"] = ReferenceKey(key), ["name"] = DataKeys.SchemaIn(key), ["identifierPath"] = key }
            : new JsonObject().CopyFrom(frozen.Read(), "key", "name", "identifier", "description");

        // The API has no value for the newer types of data asset and connection.
        json.Set("type", ApiContract.Model(model).Members["type"].EnumValue(frozen?.Type ?? "SCHEMA"));
        json.Set("aggregatorKey", frozen is { Parent.Length: > 0 } ? frozen.Parent : DataKeys.ConnectionIn(key));
        json.Set("targetObject", Mappings.TargetOf(_state, _place, key));
        json["usedBy"] = _usersByKey[key]
            .Select(task => new JsonObject { ["key"] = task.Key, ["name"] = task.Name, ["namePath"] = Frozen.NamePath(task) })
            .ToJsonArray();
        return json;
    }
}
