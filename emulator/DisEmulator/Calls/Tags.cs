using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

internal sealed record DefinedTag(string Namespace, string Key, string Value)
{
    /// <summary>As policies name it.</summary>
    public string Name => $"{Namespace}.{Key}";
}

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
        foreach (var tag in In(document.Read()))
        {
            tags[tag.Name] = tag.Value;
        }

        return tags;
    }

    /// <summary>The <c>definedTags</c> of a resource or a body, as far as they are well formed.</summary>
    public static IEnumerable<DefinedTag> In(JsonObject json) =>
        from space in json["definedTags"] as JsonObject ?? []
        from tag in space.Value as JsonObject ?? []
        select new DefinedTag(space.Key, tag.Key, tag.Value.Text() ?? tag.Value?.ToJsonString() ?? "");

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
