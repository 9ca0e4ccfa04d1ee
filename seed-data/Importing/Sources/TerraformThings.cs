using System.Text.Json;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Finds the things in a state or a plan: its resources, and what its data sources have read.</summary>
internal sealed class TerraformThings(JsonElement root, string file, ImportNotes notes)
{
    /// <summary>The attributes by which one thing names another, with that one's kind.</summary>
    private static readonly (string Attribute, string Member, string Kind)[] _links =
    [
        ("compartment_id", "compartmentid", ThingKinds.Compartment), ("user_id", "userid", ThingKinds.User), ("group_id", "groupid", ThingKinds.Group),
        ("tag_namespace_id", "tagnamespaceid", ThingKinds.TagNamespace), ("tag_definition_id", "tagdefinitionid", ThingKinds.Tag),
        ("idcs_endpoint", "domainocid", ThingKinds.Domain),
    ];

    private static readonly string[] _lists = ["members", "public_source_list"];

    private readonly bool _isPlan = TerraformFile.IsPlan(root);

    public List<Thing> Read()
    {
        var resources = TerraformFile.Resources(root).Where(resource => resource.Type.StartsWith("oci_", StringComparison.Ordinal)).ToList();
        var managed = resources.Where(resource => !resource.IsData).Select(resource => (Resource: resource, Thing: Managed(resource)))
            .Where(one => one.Thing is not null).DistinctBy(one => one.Resource.Address).ToDictionary(one => one.Resource.Address, one => (one.Resource, Thing: one.Thing!));
        if (root.At("errored").ValueKind == JsonValueKind.True || root.At("complete").ValueKind == JsonValueKind.False)
        {
            notes.Warn("These plans failed or cover only a part of their configuration, so a deny may be missing", Wording.Quote(file));
        }

        if (_isPlan)
        {
            var references = new TerraformReferences(root, [.. managed.Values.Select(one => one.Resource)]);
            var open = root.At("resource_changes").Items().ToLookup(change => change.At("address").AsText(), change => change.At("change").At("after_unknown"));
            foreach (var (resource, thing) in managed.Values)
            {
                var unknown = open[resource.Json.At("address").AsText()].FirstOrDefault();
                FillUnknowns(resource, thing, unknown, references, address => managed[address].Thing);
            }
        }

        return [.. managed.Values.Select(one => one.Thing), .. resources.Where(resource => resource.IsData).SelectMany(ReadBy)];
    }

    private Thing? Managed(TerraformResource resource)
    {
        if (ThingKinds.OfTerraform(resource.Type) is not { } kind)
        {
            notes.Note("A scenario has no place for resources of these types, so they are left out", Wording.Quote(resource.Type));
            return null;
        }

        // The stand-in is the key of what has no OCID yet.
        return new Thing(resource.Values, resource.Address, kind) { Source = _isPlan ? ThingSource.Plan : ThingSource.State }
            .With("resourcetype", ThingKinds.CallerTypeOf(resource.Type))
            .With("standin", $"{resource.Address} in {file}");
    }

    private static IEnumerable<Thing> ReadBy(TerraformResource source)
    {
        var own = new Thing(source.Values, source.Address, source.Type == "oci_objectstorage_namespace" ? ThingKinds.Namespace : null);
        return own.Kind == ThingKinds.Namespace || (own.Kind.Length > 0 && own.Name is not null && !source.Type.EndsWith('s'))
            ? [own]
            : source.Values.Members().SelectMany(member => member.Value.Items()).Select(item => new Thing(item, source.Address)).Where(thing => thing.Kind.Length > 0);
    }

    private void FillUnknowns(TerraformResource resource, Thing thing, JsonElement unknown, TerraformReferences references, Func<string, Thing> thingAt)
    {
        // What the configuration does not set is unknown too, but only because the cloud will fill it in.
        bool IsOpen(string attribute) => HasUnknown(unknown.At(attribute)) && references.IsSet(resource, attribute);

        foreach (var (attribute, member, kind) in _links.Where(link => HasUnknown(unknown.At(link.Attribute))))
        {
            var target = references.Find(resource, attribute, kind);
            if (target is not null)
            {
                notes.Warn("These name something that the plan has yet to make, and are tied to the one resource that their configuration refers to", resource.Address);
            }

            thing.With(member, target is not null ? thingAt(target.Address).Key : references.IsSet(resource, attribute) || thing.Kind == ThingKinds.Resource ? Thing.Unknown : null);
        }

        if (IsOpen("defined_tags"))
        {
            notes.Doubt(".tag.", "These have tags that are unknown until apply, and are left without them", resource.Address);
            thing.With("definedtags", Thing.Unknown);
        }

        foreach (var attribute in _lists.Where(IsOpen))
        {
            notes.Warn($"These have `{attribute}` that are unknown until apply, and are left without those, so a deny may miss them", resource.Address);
        }
    }

    private static bool HasUnknown(JsonElement marks) =>
        marks.ValueKind == JsonValueKind.True || marks.Items().Any(HasUnknown) || marks.Members().Any(member => HasUnknown(member.Value));
}
