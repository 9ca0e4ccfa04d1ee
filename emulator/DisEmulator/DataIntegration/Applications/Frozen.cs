using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>The copy of an object that an application keeps. It notes what it refers to, so that following references parses no graph.</summary>
internal static class Frozen
{
    /// <summary>A copy that belongs to no application yet.</summary>
    /// <param name="json">The object.</param>
    /// <param name="containers">The names of what holds it, outermost first.</param>
    /// <param name="functions">The keys of the user-defined functions that it calls.</param>
    public static Document Of(JsonObject json, IEnumerable<string> containers, IEnumerable<string>? functions = null)
    {
        json.Remove("keyMap");
        var kind = References.KindOf(json.Text("modelType"));
        var asset = kind == ObjectKinds.Connection ? json.Text("parentRef", "parent") : null;
        var notes = new JsonObject
        {
            ["namePath"] = PathOf(containers.Append(json.Text("name") ?? "")),
            ["uses"] = References.In(json).Select(reference => reference.Key).Union(functions ?? []).Append(asset).OfType<string>().ToJsonArray(),
            ["schemas"] = Parts.Of(json).Select(part => SchemaKeyIn(part.Json.Text("key"))).OfType<string>().Distinct().ToJsonArray(),
        };
        return new Document
        {
            Kind = (kind == ObjectKinds.Task ? ObjectKinds.PublishedObject : ObjectKinds.DependentObject).Name,
            Scope = "",
            TenancyId = "",
            Key = json.Text("key")!,
            Parent = asset ?? "",
            Name = json.Text("name") ?? "",
            Identifier = json.Text("identifier") ?? "",
            Type = json.Text("modelType") ?? "",
            Json = json.ToUtf8(),
            Hidden = notes.ToUtf8(),
        };
    }

    /// <summary>A <c>namePath</c>, from names that go from the outermost inwards.</summary>
    public static string PathOf(IEnumerable<string> names) => string.Concat(names.Select(name => "/" + name.Replace(' ', '+')));

    public static bool IsTask(Document frozen) => frozen.Kind == ObjectKinds.PublishedObject.Name;

    public static bool IsSource(Document frozen) => References.KindOf(frozen.Type) is SourceKind;

    public static string NamePath(Document frozen) => frozen.ReadHidden().Text("namePath")!;

    /// <summary>The keys of the buckets and database schemas that it names.</summary>
    public static IEnumerable<string> Schemas(Document frozen) => frozen.ReadHidden().Texts("schemas");

    /// <summary>The key of the schema that is, or holds, what a key names.</summary>
    public static string? SchemaKeyIn(string? key) =>
        DataKeys.ConnectionIn(key) is { } connection && DataKeys.SchemaIn(key) is { } schema ? DataKeys.Schema(connection, schema) : null;

    /// <summary>These objects and all that they refer to, each once.</summary>
    public static List<Document> Reach(IEnumerable<Document> roots, Func<string, Document?> find)
    {
        var reached = roots.DistinctBy(root => root.Key).ToList();
        var seen = reached.Select(root => root.Key).ToHashSet();
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(reached[i].ReadHidden().Texts("uses").Where(seen.Add).Select(find).OfType<Document>());
        }

        return reached;
    }

    /// <summary>As a patch or an application lists it. The API's <c>type</c> has values for tasks alone.</summary>
    public static JsonObject Entry(Document frozen, string? action = null)
    {
        var entry = new JsonObject { ["namePath"] = NamePath(frozen) }.CopyFrom(frozen.Read(), "key", "name", "identifier", "objectVersion");
        entry.Set("type", IsTask(frozen) ? frozen.Type : null);
        entry.Set("action", action);
        return entry;
    }
}
