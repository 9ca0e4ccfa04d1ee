using static DisEmulator.SeedData.TagLimits;

namespace DisEmulator.SeedData;

/// <summary>Reads a tenancy's tag namespaces and tag defaults.</summary>
internal sealed class TagReader(TenancyContext context)
{
    public void Read()
    {
        var items = context.Items("tagNamespaces", "tag namespace", NamespacesPerTenancy, Name, "id", "description", "compartment", "retired", "tags");
        context.Tenancy = context.Tenancy with { TagNamespaces = items.ConvertAll(ReadNamespace) };
        context.Tenancy = context.Tenancy with { TagDefaults = ReadDefaults() };
    }

    private ScenarioTagNamespace ReadNamespace(Item item)
    {
        var isRetired = item.Map.Boolean("retired") ?? false;
        var tags = Item.ReadAll(item.Map.List("tags", TagsPerNamespace), "tag", Name, ["id", "description", "retired", "costTracking", "values"]);
        return new ScenarioTagNamespace(
            context.Id(item, "tagnamespace"),
            item.Name,
            item.Description(),
            context.CompartmentId(item) ?? context.Tenancy.Id,
            isRetired,
            tags.ConvertAll(tag => new ScenarioTag(
                context.Id(tag, "tagdefinition", $"{item.Name}.{tag.Name}"),
                tag.Name,
                tag.Description(),
                (tag.Map.Boolean("retired") ?? false) || isRetired,
                tag.Map.Boolean("costTracking") ?? false,
                [.. tag.Map.List("values", ValuesPerTag).Select(ReadValue).OfType<string>()])));
    }

    private List<ScenarioTagDefault> ReadDefaults()
    {
        var tags = context.Tenancy.TagNamespaces.SelectMany(space => space.Tags, (space, tag) => tag with { Name = $"{space.Name}.{tag.Name}" }).ToList();
        var pairs = new UniqueValues("tag default");
        List<ScenarioTagDefault> defaults = [];
        foreach (var node in context.Map.List("tagDefaults"))
        {
            if (node.AsMap("a tag default", "id", "tag", "compartment", "value", "required") is not { } map
                || map.RequiredText("tag") is not { } name
                || TenancyContext.Resolve(Lookup.ByName(tags, tag => tag.Name, name, context.Tenancy.HasNo("tag")), map["tag"]!) is not { } tag
                || context.CompartmentId(new Item(name, map)) is not { } compartmentId)
            {
                continue;
            }

            var pair = $"{tag.Name} in {map.Text("compartment") ?? Lookup.Root}";
            if (pairs.Add(pair, node))
            {
                var isRequired = map.Boolean("required") ?? false;
                defaults.Add(new(context.Id(new Item(name, map), "tagdefault", pair), compartmentId, tag.Id, ReadDefaultValue(map, tag, isRequired), isRequired));
            }

            if (defaults.Count(one => one.CompartmentId == compartmentId) > DefaultsPerCompartment)
            {
                node.Report($"a compartment can have {DefaultsPerCompartment} tag defaults, and this one has more");
                break;
            }
        }

        return defaults;
    }

    private static string ReadDefaultValue(InputMap map, ScenarioTag tag, bool isRequired)
    {
        var value = (isRequired ? map["value"] : map.Required("value")) is { } node ? ReadValue(node) : null;
        if (!isRequired && value is not null && tag.Values.Count > 0 && !tag.Values.Contains(value))
        {
            map.Report("value", $"the tag {Wording.Quote(tag.Name)} has no value {Wording.Quote(value)}{Wording.Hint(value, tag.Values)}");
        }

        return value ?? "";
    }

    private static string? ReadValue(InputNode node)
    {
        var value = node.AsText("a tag's value");
        if (value?.Length > IdentityRules.MaxTagValue)
        {
            node.Report($"the tag's value has {value.Length:N0} characters; the limit is {IdentityRules.MaxTagValue}");
        }

        return value;
    }
}
