using DisEmulator.Calls;
using DisEmulator.Identity.Tagging;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>Stores a tenancy's tag namespaces and tag defaults. The scenario's own resources keep the tags that it gives them.</summary>
internal static class TagSeeder
{
    public static void Add(Work work, ScenarioTenancy tenancy)
    {
        foreach (var (id, name, description, compartmentId, isRetired, tags) in tenancy.TagNamespaces)
        {
            var members = new JsonObject { ["name"] = name, ["description"] = description, ["compartmentId"] = compartmentId, ["isRetired"] = isRetired };
            var space = TagDefinitions.Add(work, TagDefinitions.NamespaceKind, id, tenancy.Id, members);
            if (tags.Count == 0)
            {
                work.Transaction.Put(space with { Hidden = new JsonObject { [TagDefinitions.HasUnlistedTags] = true }.ToUtf8() });
            }

            foreach (var tag in tags)
            {
                TagDefinitions.Add(work, TagDefinitions.TagKind, tag.Id, tenancy.Id, MembersOf(tag).InNamespace(space));
            }
        }

        foreach (var (id, compartmentId, tagId, value, isRequired) in tenancy.TagDefaults)
        {
            var members = new JsonObject { ["compartmentId"] = compartmentId, ["value"] = value, ["isRequired"] = isRequired };
            TagDefinitions.Add(work, TagDefinitions.DefaultKind, id, tenancy.Id, members.OfTag(TagDefinitions.Tag(work.State, tagId)));
        }
    }

    private static JsonObject MembersOf(ScenarioTag tag)
    {
        var members = new JsonObject { ["name"] = tag.Name, ["description"] = tag.Description, ["isRetired"] = tag.IsRetired, ["isCostTracking"] = tag.IsCostTracking };
        members.Set("validator", tag.Values.Count == 0 ? null : new JsonObject { ["validatorType"] = "ENUM", ["values"] = tag.Values.ToJsonArray() });
        return members;
    }
}
