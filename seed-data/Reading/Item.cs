using static DisEmulator.SeedData.IdentityRules;

namespace DisEmulator.SeedData;

/// <summary>A named thing in a scenario, with the members that many kinds share.</summary>
internal sealed record Item(string Name, InputMap Map)
{
    public InputNode NameNode => Map["name"] ?? Map.Node;

    /// <summary>
    /// Each item of a list that has a name of its own. One whose name breaks the rule is reported and still returned, so that
    /// its other mistakes show, and what refers to it draws no second message.
    /// The name <c>builtIn</c> is the cloud's own, and so need not keep the rule.
    /// </summary>
    public static List<Item> ReadAll(IEnumerable<InputNode> nodes, string kind, NameRule rule, string[] keys, bool caseMatters = false, string? builtIn = null)
    {
        var what = (kind[0] == 'a' ? "an " : "a ") + kind;
        var names = new UniqueValues($"{kind} name", caseMatters);
        List<Item> items = [];
        foreach (var node in nodes)
        {
            if (node.AsNamedMap(what, ["name", .. keys]) is { } map && map.RequiredText("name") is { } name)
            {
                var item = new Item(name, map);
                if (name != builtIn)
                {
                    rule.Check(item.NameNode, name, what);
                }

                if (names.Add(name, item.NameNode))
                {
                    items.Add(item);
                }
            }
        }

        return items;
    }

    /// <summary>The description as given, or null for an absent or blank one.</summary>
    public string? GivenDescription(int maxLength)
    {
        var description = Map.Text("description")?.Trim();
        if (description?.Length > maxLength)
        {
            Map.Report("description", $"the description has {description.Length:N0} characters; the limit is {maxLength:N0}");
        }

        return string.IsNullOrEmpty(description) ? null : description;
    }

    /// <summary>The description, for which the name stands in: the cloud takes no empty one.</summary>
    public string Description(int maxLength = MaxDescription) => GivenDescription(maxLength) ?? Name;

    public IReadOnlyDictionary<string, string> DefinedTags()
    {
        Dictionary<string, string> tags = [];
        var names = new UniqueValues("tag");
        foreach (var space in Map.Entries("definedTags", MaxDefinedTags).Where(IsTagName))
        {
            foreach (var tag in space.Value.AsEntries($"the tag namespace {Wording.Quote(space.Key)}", MaxDefinedTags).Where(IsTagName))
            {
                var value = tag.Value.IsNull ? "" : tag.Value.AsText("a tag's value") ?? "";
                if (value.Length > MaxTagValue)
                {
                    tag.Value.Report($"the tag's value has {value.Length:N0} characters; the limit is {MaxTagValue}");
                }

                if (names.Add($"{space.Key}.{tag.Key}", tag.KeyNode))
                {
                    tags[$"{space.Key}.{tag.Key}"] = value;
                }
            }
        }

        if (tags.Count > MaxDefinedTags)
        {
            Map.Report("definedTags", $"there are {tags.Count} defined tags; the limit is {MaxDefinedTags}");
        }

        return tags;
    }

    private static bool IsTagName(InputEntry entry)
    {
        var fault = TagNameFault(entry.Key);
        if (fault is not null)
        {
            entry.KeyNode.Report($"{fault}, as in `{{ops: {{stage: test}}}}`");
        }

        return fault is null;
    }
}
