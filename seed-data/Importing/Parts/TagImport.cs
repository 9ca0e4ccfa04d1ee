using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>Takes over tag namespaces with their tags, and tag defaults. It runs last, when the tags in use are known.</summary>
internal sealed class TagImport(Inventory things, CompartmentImport compartments, ItemWriter items, ImportNotes notes)
{
    private readonly Dictionary<string, string> _tagNames = [];

    public void AddTo(JsonObject tenancy)
    {
        var tags = things[ThingKinds.Tag].ToLookup(NamespaceOf);
        var defaults = things[ThingKinds.TagDefault].ToLookup(one => one.Text("tagnamespaceid"));
        List<JsonObject> namespaces = [];
        foreach (var space in things[ThingKinds.TagNamespace])
        {
            if (compartments.Holding(space) is { } place)
            {
                namespaces.Add(Namespace(space, place, [.. tags[space.Key].Concat(defaults[space.Key].Select(TagOf).OfType<Thing>()).DistinctBy(tag => tag.Key)]));
            }
        }

        foreach (var tag in things[ThingKinds.Tag].Where(tag => !_tagNames.ContainsKey(tag.Key)))
        {
            notes.Note("These are left out, because the files do not show their namespace; `oci iam tag get` prints it", tag.Label);
        }

        foreach (var name in items.UsedTags.Select(tag => tag.Split('.')[0]).Where(name => !things.IsWhole && !namespaces.Exists(space => Lookup.Same(space.Name(), name))))
        {
            notes.Warn("These tag namespaces are in use but not in the files, so the right to use a namespace in any compartment is enough to set their tags", Wording.Quote(name));
        }

        tenancy.With("tagNamespaces", namespaces).With("tagDefaults", things[ThingKinds.TagDefault].Select(Default).OfType<JsonObject>());
    }

    // The CLI's list of tags gives only the compartment of their namespace.
    private string? NamespaceOf(Thing tag) => tag.Text("tagnamespaceid")
        ?? (things[ThingKinds.TagNamespace].Where(space => space.Text("compartmentid") == tag.Text("compartmentid")).ToList() is [var only] ? only.Key : null);

    private static Thing? TagOf(Thing tagDefault) => tagDefault.Text("tagdefinitionname") is { } name
        ? new Thing(default, tagDefault.Origin, ThingKinds.Tag).With("id", tagDefault.Text("tagdefinitionid")).With("name", name)
        : null;

    private JsonObject Namespace(Thing space, ImportedCompartment place, List<Thing> described)
    {
        var item = items.Named(space, TagLimits.Name).With("description", ItemWriter.Description(space)).With("compartment", place.Path).With("retired", space.Is("isretired"));
        var prefix = $"{item.Name()}.";
        List<JsonObject> tags = [];
        foreach (var tag in described)
        {
            tags.Add(items.Named(tag, TagLimits.Name, space.Key).With("description", ItemWriter.Description(tag))
                .With("retired", tag.Is("isretired")).With("costTracking", tag.Is("iscosttracking"))
                .WithTexts("values", tag.Parts("validator").SelectMany(validator => validator.Texts("values"))));
            _tagNames[tag.Key] = prefix + tags[^1].Name();
            if (tag.Text("tagnamespaceid") is null)
            {
                notes.Warn("The files do not say which values these tags allow, so they take any; `oci iam tag get` prints that", Wording.Quote(_tagNames[tag.Key]));
            }
        }

        if (tags.Count == 0)
        {
            if (!things.IsWhole)
            {
                notes.Warn("The files list no tags of these namespaces, so they take any key and value", Wording.Quote(item.Name()));
            }

            return item;
        }

        foreach (var used in items.UsedTags.Where(tag => tag.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) && !_tagNames.Values.Any(known => Lookup.Same(known, tag))))
        {
            tags.Add(new() { ["name"] = used[prefix.Length..] });
            notes.Note("These tags are in use but not in the files, so they are made up, and take any value", Wording.Quote(used));
        }

        return item.With("tags", tags);
    }

    private JsonObject? Default(Thing tagDefault)
    {
        var isRequired = tagDefault.Is("isrequired");
        if (_tagNames.GetValueOrDefault(tagDefault.Text("tagdefinitionid") ?? "") is not { } tag || (tagDefault.Text("value") is null && !isRequired))
        {
            notes.Doubt(".tag.", "These are left out, because their tag or value is not in the files", tagDefault.Label);
            return null;
        }

        return compartments.Holding(tagDefault) is not { } place ? null : new JsonObject { ["tag"] = tag }
            .With("id", items.IdOf(tagDefault)).With("compartment", place.Path).With("value", tagDefault.Text("value")).With("required", isRequired);
    }
}
