using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>The functions, instances and other resources that a scenario gives a tenancy. No API shows them: they only make calls.</summary>
internal static class CallingResources
{
    /// <summary>What commands put before the colon to name one.</summary>
    public const string Prefix = "resource";

    public static DocumentSet In(StoreState state) => state.Set(IdentityKinds.CallingResource);

    public static Document New(Work work, string tenancyId, CallingResource resource)
    {
        var members = new JsonObject { ["name"] = resource.Name, ["compartmentId"] = resource.CompartmentId, ["definedTags"] = Tags.ToWire(resource.DefinedTags) };
        return IdentityDocuments.New(work, IdentityKinds.CallingResource, resource.Id, tenancyId, members) with { Type = resource.Type };
    }

    public static CallingResource ToModel(Document resource) => new(resource.Key, resource.Name, resource.Type, resource.Parent) { DefinedTags = Tags.Defined(resource) };

    public static Caller AsCaller(Document resource) => new(PrincipalKind.Resource, resource.Key, resource.Name, resource.TenancyId)
    {
        ResourceType = resource.Type,
        CompartmentId = resource.Parent,
        DefinedTags = Tags.Defined(resource),
    };
}
