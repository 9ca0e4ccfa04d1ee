using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>Tags, as the API has them (namespace, then key) and as policies name them ("namespace.key").</summary>
internal static class Tags
{
    /// <summary>Adds the empty maps that a resource without tags has.</summary>
    public static JsonObject WithTags(this JsonObject json)
    {
        json["freeformTags"] ??= new JsonObject();
        json["definedTags"] ??= new JsonObject();
        return json;
    }

    public static IReadOnlyDictionary<string, string> Defined(Document document)
    {
        Dictionary<string, string> tags = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (space, keys) in document.Read()["definedTags"] as JsonObject ?? [])
        {
            foreach (var (key, value) in keys as JsonObject ?? [])
            {
                tags[$"{space}.{key}"] = value.Text() ?? value?.ToJsonString() ?? "";
            }
        }

        return tags;
    }

    public static JsonObject ToWire(IReadOnlyDictionary<string, string> defined)
    {
        JsonObject json = [];
        foreach (var (name, value) in defined)
        {
            var parts = name.Split('.', 2);
            (json[parts[0]] ??= new JsonObject())[parts[^1]] = value;
        }

        return json;
    }
}
