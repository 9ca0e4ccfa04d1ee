using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>What the API does not show of a tenancy.</summary>
internal static class Tenancies
{
    /// <summary>The one whose users need no prefix.</summary>
    public static Document? First(StoreState state) => state.Set(IdentityKinds.Tenancy).All.MinBy(tenancy => tenancy.Sequence);

    public static Document Get(StoreState state, string id) =>
        state.Set(IdentityKinds.Tenancy).Find(id) ?? throw new InvalidOperationException($"No tenancy {id} exists.");

    /// <summary>By its name, in any letter case, or by its OCID.</summary>
    public static Document? Named(StoreState state, string name) =>
        state.Set(IdentityKinds.Tenancy).Named(name).First ?? state.Set(IdentityKinds.Tenancy).Find(name);

    public static Document? WithNamespace(StoreState state, string name) => state.Set(IdentityKinds.Tenancy).WithIdentifier(name).First;

    /// <summary>Its Object Storage namespace.</summary>
    public static string NamespaceOf(Document tenancy) => tenancy.Identifier;

    /// <summary>Such as "us-ashburn-1".</summary>
    public static string RegionOf(Document tenancy) => tenancy.ReadHidden().Text("region")!;

    /// <summary>Such as "iad", as it stands in an OCID.</summary>
    public static string RegionKeyOf(StoreState state, string tenancyId) => Get(state, tenancyId).Read().Text("homeRegionKey")!.ToLowerInvariant();

    public static TenancyLimits LimitsOf(Document tenancy) =>
        tenancy.ReadHidden()["limits"] is { } raised ? RaisedLimits.From(key => (int?)raised.Integer(key)) : TenancyLimits.Usual;

    public static Document New(ScenarioTenancy tenancy)
    {
        var hidden = new JsonObject { ["region"] = tenancy.Region, ["denyPolicies"] = tenancy.DenyPolicies };
        foreach (var (key, value) in RaisedLimits.Unusual(tenancy.Limits))
        {
            (hidden["limits"] ??= new JsonObject())[key] = value;
        }

        return new Document
        {
            Kind = IdentityKinds.Tenancy,
            Scope = Document.Global,
            Key = tenancy.Id,
            TenancyId = tenancy.Id,
            Name = tenancy.Name,
            Identifier = tenancy.Namespace,
            State = "ACTIVE",
            Json = new JsonObject
            {
                ["id"] = tenancy.Id,
                ["name"] = tenancy.Name,
                ["description"] = tenancy.Name,
                ["homeRegionKey"] = (Regions.KeyOf(tenancy.Region) ?? tenancy.Region).ToUpperInvariant(),
                ["freeformTags"] = new JsonObject(),
                ["definedTags"] = Tags.ToWire(tenancy.DefinedTags),
            }.ToUtf8(),
            Hidden = hidden.ToUtf8(),
        };
    }

    /// <summary>Removes a tenancy with everything in it.</summary>
    public static void Remove(Transaction transaction, string id)
    {
        foreach (var document in transaction.State.Documents.Where(document => document.TenancyId == id))
        {
            transaction.Remove(document);
        }
    }
}
