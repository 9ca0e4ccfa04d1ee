using DisEmulator.Calls;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>What an application uses in place of a data asset, a connection, a schema or an inner task. A mapping outlasts later patches.</summary>
internal static class Mappings
{
    private const string Kind = "referenceMapping";

    /// <summary>A shallow reference to what stands in for the object of a key, if anything does.</summary>
    public static JsonObject? TargetOf(StoreState state, Place place, string? key) => In(state, place).Find(key)?.Read();

    /// <summary>Every target, by the key that it stands in for.</summary>
    public static Dictionary<string, JsonObject> Targets(StoreState state, Place place) =>
        In(state, place).All.ToDictionary(mapping => mapping.Key, mapping => mapping.Read());

    /// <summary>A target of null, or of the same key, ends the mapping.</summary>
    public static void Set(Work work, Place place, string key, JsonObject? target)
    {
        if (target is not null && target.Text("key") != key)
        {
            work.Save(new Document { Kind = Kind, Scope = place.ApplicationScope, Key = key, TenancyId = place.Workspace.TenancyId, Json = default }, target);
        }
        else if (In(work.State, place).Find(key) is { } old)
        {
            work.Transaction.Remove(old);
        }
    }

    /// <summary>Ends the mappings of what has left the application, and those to a task that has.</summary>
    public static void KeepOnlyFor(Work work, Place place, IReadOnlyList<Document> content)
    {
        var keys = content.Select(frozen => frozen.Key).Concat(content.SelectMany(Frozen.Schemas)).ToHashSet();
        foreach (var mapping in In(work.State, place).All)
        {
            if (!keys.Contains(mapping.Key) || (References.KindOf(mapping.Type) == ObjectKinds.Task && !keys.Contains(mapping.Read().Text("key")!)))
            {
                work.Transaction.Remove(mapping);
            }
        }
    }

    /// <summary>Repoints the references inside an object, in place and by one step: a target is not mapped again.</summary>
    public static JsonObject Apply(StoreState state, Place place, JsonObject json)
    {
        var targets = In(state, place).All.Where(mapping => mapping.Key != json.Text("key")).ToDictionary(mapping => mapping.Key, mapping => mapping.Read());
        if (targets.Count == 0)
        {
            return json;
        }

        foreach (var part in Parts.Of(json).Select(part => part.Json))
        {
            var key = part.Text("key") ?? "";
            if (Frozen.SchemaKeyIn(key) is { } schemaKey && targets.GetValueOrDefault(schemaKey).Text("name") is { } name)
            {
                part["key"] = DataKeys.Schema(DataKeys.ConnectionIn(key)!, name) + key[schemaKey.Length..];
                foreach (var member in key == schemaKey ? ((string[])["name", "resourceName", "externalKey"]).Where(part.ContainsKey) : [])
                {
                    part[member] = name;
                }
            }
            else if (targets.TryGetValue(key, out var target))
            {
                part.CopyFrom(target, "modelType", "name", "identifier");
            }
        }

        return References.RewriteKeys(
            json, targets.Where(entry => Frozen.SchemaKeyIn(entry.Key) is null).ToDictionary(entry => entry.Key, entry => entry.Value.Text("key")!));
    }

    private static DocumentSet In(StoreState state, Place place) => state.Set(Kind, place.ApplicationScope);
}
