using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;
using DisEmulator.Identity.Tagging;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Finds what a placeholder names among the things that are stored, rather than in a scenario's text.</summary>
internal static class StoredIds
{
    /// <summary>Its OCID or key; null if the tenancy has no such thing, or there is no tenancy.</summary>
    public static string? Find(StoreState state, string kind, Document? tenancy, string name)
    {
        Document? Among(IEnumerable<Document> documents) => documents.FirstOrDefault(one => one.TenancyId == tenancy?.Key && !one.IsDeleted());
        Document? Child(Document? parent, string step) => Among(state.Set(IdentityKinds.Compartment).Named(step).Where(one => one.Parent == parent?.Key));
        return kind switch
        {
            "tenancy" => tenancy?.Key,
            "compartment" => (name == "tenancy" ? tenancy : name.Split(':').Aggregate(tenancy, Child))?.Key,
            IdentityKinds.Group or IdentityKinds.DynamicGroup or IdentityKinds.User => Domains.Member(state, kind, tenancy?.Key, name)?.Key,
            IdentityKinds.Domain when tenancy is not null => Domains.Of(state, tenancy).Find(domain => Lookup.Same(domain.Name, name))?.Key,
            CallingResources.Prefix => Among(CallingResources.In(state).Named(name))?.Key,
            VaultSecrets.Kind or Workspace.Kind or Subnets.Kind or TagDefinitions.NamespaceKind => Among(state.Set(kind).Named(name))?.Key,
            "application" or "project" or "folder" when name.LastIndexOf('/') is >= 0 and var slash && Among(state.Set(Workspace.Kind).Named(name[..slash])) is { } workspace =>
                Only(state, state.Set(kind, workspace.Key), name[(slash + 1)..]),
            _ => null,
        };
    }

    // By its identifier, its name, or a path of identifiers such as ORDERS.STAGING.
    private static string? Only(StoreState state, DocumentSet objects, string name) => objects.All
        .Where(one => Lookup.Same(one.Identifier, name) || Lookup.Same(one.Name, name)
            || Lookup.Same(string.Join('.', Family.Ancestors(state, one).Reverse().Append(one).Select(step => step.Identifier)), name))
        .ToList() is [var only] ? only.Key : null;
}
