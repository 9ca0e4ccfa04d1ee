using System.Text.Json;
using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Turns things into the items of a scenario. It changes what a scenario could not hold, and notes that.</summary>
internal sealed class ItemWriter(ImportNotes notes)
{
    private readonly HashSet<string> _takenNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _takenBuckets = [];

    /// <summary>The tags that some item has, as <c>namespace.key</c>.</summary>
    public SortedSet<string> UsedTags { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>An item with its name and OCID.</summary>
    /// <param name="thing">What it describes.</param>
    /// <param name="rule">The rule for its name.</param>
    /// <param name="scope">Within what the name must be unique, besides its kind.</param>
    public JsonObject Named(Thing thing, NameRule rule, string scope = "")
    {
        var real = thing.Name ?? thing.Origin;
        var name = FreeName(thing.Kind, scope, rule.FaultOf(real) is null ? real : Mended(real, rule), rule);
        if (name != thing.Name)
        {
            var change = $"{thing.Label} is now {Wording.Quote(name)}";
            if (thing.Kind is ThingKinds.Compartment or ThingKinds.Domain or ThingKinds.Group or ThingKinds.DynamicGroup or ThingKinds.TagNamespace or ThingKinds.Tag)
            {
                notes.Warn("These have no name, a taken one or one that a scenario cannot hold, and get another, so statements may mistake them", change);
            }
            else
            {
                notes.Doubt(".name", "These have no name, a taken one or one that a scenario cannot hold, and get another", change);
            }
        }

        var item = new JsonObject { ["name"] = name };
        return item.With("id", IdOf(thing));
    }

    /// <summary>The name, or if that is taken, the name with a number. Either is taken from then on.</summary>
    public string FreeName(string kind, string scope, string wanted, NameRule rule)
    {
        var (name, taken) = (wanted, kind == ThingKinds.Bucket ? _takenBuckets : _takenNames);
        for (var number = 2; !taken.Add($"{kind} {scope}\n{name}"); number++)
        {
            name = $"{Cut(wanted, rule.MaxLength - 8)}-{number}";
        }

        return name;
    }

    /// <summary>Null if it has none yet, or none that a scenario takes.</summary>
    public string? IdOf(Thing thing)
    {
        if (thing.Kind == ThingKinds.Bucket || Usable(thing.Ocid, thing.Kind) is not null)
        {
            return thing.Kind == ThingKinds.Bucket ? null : thing.Ocid;
        }

        notes.Doubt(".id", "These have no usable OCID yet, and get a made-up one", thing.Label);
        return null;
    }

    public static string? Usable(string? id, string kind) =>
        id is not null && TenancyContext.IsOcid(id) && (kind == ThingKinds.Resource || ThingKinds.TypeOf(id) == kind) ? id : null;

    /// <summary>Null where the name would stand in for it anyway.</summary>
    public static string? Description(Thing thing, int longest = IdentityRules.MaxDescription) =>
        thing.Text("description")?.Trim() is { Length: > 0 } text && text != thing.Name ? Cut(text, longest) : null;

    public JsonObject? Tags(Thing thing)
    {
        var tags = thing.DefinedTags;

        // A domain's own API leaves out the tags where there are none.
        if (tags is null && thing.Source == ThingSource.Query && thing.Text("domainocid") is null)
        {
            notes.Doubt(".tag.", "The files do not give the tags of these, so they have none", thing.Label);
        }

        JsonObject json = [];
        foreach (var (name, value) in (tags ?? []).OrderBy(tag => tag.Key, StringComparer.Ordinal))
        {
            if (name.Split('.') is [var space, var key] && (IdentityRules.TagNameFault(space) ?? IdentityRules.TagNameFault(key)) is null && value.Length <= IdentityRules.MaxTagValue)
            {
                (json[space] ??= new JsonObject())[key] = value;
                UsedTags.Add(name);
            }
            else
            {
                notes.Doubt(".tag.", "These tags are not valid, and are left out", $"{Wording.Quote(name)} of the {thing.Label}");
            }
        }

        return json.Count == 0 ? null : json;
    }

    public static string Mended(string name, NameRule rule) =>
        Cut(string.Concat(name.EnumerateRunes().Select(rune => rule.FaultOf($"a{rune}") is null ? rune.ToString() : "_")), rule.MaxLength) is var mended && rule.FaultOf(mended) is null
            ? mended
            : "unnamed";

    private static string Cut(string text, int longest) => text.Length <= longest ? text : PlainText.Shorten(text, longest - 3);
}

internal static class ItemMembers
{
    /// <summary>Adds a member, unless its value is null, false or an empty list.</summary>
    public static JsonObject With(this JsonObject item, string key, JsonNode? value)
    {
        if (value is not (null or JsonArray { Count: 0 }) && value.GetValueKind() != JsonValueKind.False)
        {
            item[key] = value;
        }

        return item;
    }

    public static JsonObject With(this JsonObject item, string key, IEnumerable<JsonObject> items) => item.With(key, (JsonNode)new JsonArray([.. items]));

    public static JsonObject WithTexts(this JsonObject item, string key, IEnumerable<string> texts) =>
        item.With(key, (JsonNode)new JsonArray([.. texts.Select(text => (JsonNode?)text)]));

    public static string Name(this JsonObject item) => (string)item["name"]!;
}
