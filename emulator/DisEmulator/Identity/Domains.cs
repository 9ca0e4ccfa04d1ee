using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>Identity domains. The default one is stored only if a scenario describes it, and is otherwise made up from its tenancy.</summary>
internal static class Domains
{
    /// <summary>The default one first, unless it is stored.</summary>
    public static List<Document> Of(StoreState state, Document tenancy)
    {
        List<Document> stored = [.. state.Set(IdentityKinds.Domain).All.Where(domain => domain.TenancyId == tenancy.Key)];
        var usual = new ScenarioDomain(DerivedIds.DefaultDomainOf(tenancy.Key), IdentityDomain.DefaultName, IdentityDomain.DefaultName, tenancy.Key);
        return stored.Exists(domain => domain.Name == usual.Name)
            ? stored
            : [New(tenancy, usual, tenancy.Created) with { Created = tenancy.Created, Updated = tenancy.Created, Etag = tenancy.Etag }, .. stored];
    }

    public static Document New(Document tenancy, ScenarioDomain domain, DateTimeOffset created)
    {
        // The domain's own API is not emulated. A host that cannot exist keeps a client from calling the cloud instead.
        var url = $"https://idcs-{new DerivedIds(0).Letters("domain", domain.Id, 32)}.not-emulated.invalid:443";
        var isDefault = IdentityDomain.IsDefault(domain.Name);
        var json = new JsonObject
        {
            ["id"] = domain.Id,
            ["compartmentId"] = domain.CompartmentId,
            ["displayName"] = domain.Name,
            ["description"] = domain.Description,
            ["url"] = url,
            ["homeRegionUrl"] = url,
            ["homeRegion"] = Tenancies.RegionOf(tenancy),
            ["replicaRegions"] = new JsonArray(),
            ["type"] = isDefault ? "DEFAULT" : "SECONDARY",
            ["licenseType"] = "premium",
            ["isHiddenOnLogin"] = false,
            ["timeCreated"] = created.ToWire(),
            ["lifecycleState"] = "ACTIVE",
        };
        var empty = new Document { Kind = IdentityKinds.Domain, Scope = Document.Global, Key = domain.Id, TenancyId = tenancy.Key, Json = default };
        return empty.With(json.WithTags()) with { Name = domain.Name, Type = json.Text("type")! };
    }

    /// <summary>The name of the domain that holds a user, a group or a dynamic group.</summary>
    public static string Domain(this Document member) => member.IsInDefaultDomain() ? IdentityDomain.DefaultName : member.Type;

    public static bool IsInDefaultDomain(this Document member) => member.Type.Length == 0;

    public static Document InDomain(this Document member, string domain) => member with { Type = IdentityDomain.IsDefault(domain) ? "" : domain };

    /// <summary>The user, group or dynamic group that <c>NAME</c> or <c>DOMAIN/NAME</c> means in a tenancy.</summary>
    public static Document? Member(StoreState state, string kind, string? tenancyId, string name) =>
        Lookup.InDomains(name, wanted => state.Set(kind).Named(wanted).Where(one => one.TenancyId == tenancyId), Domain);
}
