using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>The cloud's limits on the tags of one resource.</summary>
internal static class TagRules
{
    private const int MaxFreeformTags = 10;

    /// <summary>Refuses the <c>freeformTags</c> and <c>definedTags</c> of a validated body if they break one.</summary>
    public static void Check(JsonObject body)
    {
        var spaces = body["definedTags"] as JsonObject ?? [];
        CheckNames("definedTags", spaces);
        CheckTags("definedTags", [.. spaces.SelectMany(space => space.Value as JsonObject ?? [])], IdentityRules.MaxDefinedTags);
        CheckTags("freeformTags", [.. body["freeformTags"] as JsonObject ?? []], MaxFreeformTags);
    }

    private static void CheckTags(string member, List<KeyValuePair<string, JsonNode?>> tags, int most)
    {
        if (tags.Count > most)
        {
            throw Errors.InvalidParameter($"{member} has {tags.Count} tags, and the limit is {most}.");
        }

        CheckNames(member, tags);
        if (tags.Find(tag => tag.Value is JsonObject or JsonArray || tag.Value.Text()?.Length > IdentityRules.MaxTagValue).Key is { } key)
        {
            throw Errors.InvalidParameter($"{member}: the value of '{key}' must be text of at most {IdentityRules.MaxTagValue} characters.");
        }
    }

    private static void CheckNames(string member, IEnumerable<KeyValuePair<string, JsonNode?>> entries)
    {
        if (entries.Select(entry => IdentityRules.TagNameFault(entry.Key)).FirstOrDefault(fault => fault is not null) is { } first)
        {
            throw Errors.InvalidParameter($"{member}: {first}.");
        }
    }
}
