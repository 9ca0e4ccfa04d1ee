using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Finds the identity domain of each user, group and dynamic group.</summary>
internal sealed class DomainImport
{
    private readonly Inventory _things;
    private readonly ItemWriter _items;
    private readonly ImportNotes _notes;
    private readonly List<SubjectMember> _named;
    private readonly Dictionary<string, JsonObject> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string?> _namesByKey = [];

    /// <param name="things">The tenancy.</param>
    /// <param name="compartments">Where its domains are.</param>
    /// <param name="named">The groups and dynamic groups that its statements name.</param>
    /// <param name="items">Writes the items.</param>
    /// <param name="notes">Takes what is made up.</param>
    public DomainImport(Inventory things, CompartmentImport compartments, List<SubjectMember> named, ItemWriter items, ImportNotes notes)
    {
        (_things, _items, _notes, _named) = (things, items, notes, named);
        foreach (var domain in things[ThingKinds.Domain])
        {
            var item = items.Named(domain, NameRule.Identity).With("description", ItemWriter.Description(domain)).With("compartment", compartments.Holding(domain)?.Path);
            _byName[_namesByKey[domain.Key] = item.Name()] = item;
        }

        foreach (var gone in things.Gone.Where(thing => thing.Kind == ThingKinds.Domain))
        {
            _namesByKey[gone.Key] = null;
        }
    }

    public IEnumerable<JsonObject> Items => _byName.Values;

    /// <summary>Null, after a note, if it must be left out.</summary>
    public string? Of(Thing member)
    {
        var key = KeyOf(member);
        if (key is null)
        {
            return member.Text("domainname") is { } given ? Provide(given) : IdentityDomain.DefaultName;
        }

        if (!_namesByKey.TryGetValue(key, out var name))
        {
            _namesByKey[key] = name = key == Thing.Unknown ? null : Guess(key);
        }

        if (name is null)
        {
            _notes.DoubtIfDenied("These are left out, because their domain is inactive, or unknown until apply", member.Label);
        }

        return name;
    }

    /// <summary>The domain of this name, which is made up if no file describes it.</summary>
    public string Provide(string name, string? id = null)
    {
        if (!_byName.ContainsKey(name) && (id is not null || !IdentityDomain.IsDefault(name)))
        {
            _byName[name] = new JsonObject { ["name"] = name }.With("id", id);
        }

        return IdentityDomain.IsDefault(name) ? IdentityDomain.DefaultName : _byName[name].Name();
    }

    public void NoteMadeUpIds()
    {
        if (!_byName.ContainsKey(IdentityDomain.DefaultName) || _byName.Values.Any(domain => domain["id"] is null))
        {
            _notes.Doubt("domain.id", "The files do not describe every identity domain, so some get a made-up OCID; add `oci iam domain list`");
        }
    }

    private string? KeyOf(Thing member) => member.Text("domainocid") ?? (member.Text("idcsendpoint") is { } url
        ? _things[ThingKinds.Domain].FirstOrDefault(domain => HostOf(domain.Text("url")) == HostOf(url))?.Key ?? url
        : null);

    private static string? HostOf(string? url) => Uri.TryCreate(url, UriKind.Absolute, out var parsed) ? parsed.Host : url;

    // A domain's own API gives its OCID, but never its name. Only the default one comes with a group called Administrators.
    private string Guess(string key)
    {
        var members = _things[ThingKinds.Group].Concat(_things[ThingKinds.DynamicGroup]).Where(member => KeyOf(member) == key)
            .Select(member => member.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var isSecondary = members.Contains("Domain_Administrators");
        List<string> candidates = members.Contains(ScenarioTenancy.AdministratorsGroup) && !isSecondary ? [IdentityDomain.DefaultName] :
        [
            .. _named.Where(named => members.Contains(named.Name.Text) && !(isSecondary && named.IsInDefaultDomain))
                .Select(named => named.Domain?.Text ?? IdentityDomain.DefaultName).Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        var name = candidates.FindAll(one => !_byName.ContainsKey(one) && !_namesByKey.ContainsValue(one) && NameRule.Identity.FaultOf(one) is null) is [var only]
            ? only
            : _items.FreeName(ThingKinds.Domain, "", ItemWriter.Mended($"unknown-{key[^Math.Min(8, key.Length)..]}", NameRule.Identity), NameRule.Identity);
        _notes.Warn("The files do not name these domains, so their names are guessed from their groups, or made up; add `oci iam domain list`", Wording.Quote(name));
        return Provide(name, ItemWriter.Usable(key, ThingKinds.Domain));
    }
}
