using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>Finds users, services and resources as callers.</summary>
internal sealed class Principals(IResourcePrincipals resources) : IPrincipals
{
    public Caller? Named(StoreState state, string name, bool orDeleted = false)
    {
        var tenancies = state.Set(IdentityKinds.Tenancy);
        var (tenancy, rest) = name.Split('/', 2) is [var prefix, var after] && tenancies.Named(prefix).First is { } named
            ? (named, after)
            : (Tenancies.First(state), name);
        Document? Among(DocumentSet set, string wanted) =>
            set.Find(wanted) ?? set.Named(wanted).FirstOrDefault(found => found.TenancyId == tenancy?.Key && !found.IsDeleted())
            ?? (orDeleted ? set.Named(wanted).Where(found => found.TenancyId == tenancy?.Key).MaxBy(found => found.Created) : null);

        // What follows a tenancy's name may name nobody there, and that name be a domain's too.
        Document? User() => state.Set(IdentityKinds.User).Find(rest) ?? Domains.Member(state, IdentityKinds.User, tenancy?.Key, rest)
            ?? (rest == name ? null : Domains.Member(state, IdentityKinds.User, Tenancies.First(state)?.Key, name));

        return rest.Split(':', 2) switch
        {
            ["service", { Length: > 0 } service] when tenancy is not null => Caller.Service(service, tenancy.Key),
            [var type, var resource] when type == resources.Prefix => Among(resources.In(state), resource) is { } found ? resources.AsCaller(found) : null,
            [CallingResources.Prefix, var resource] => Among(CallingResources.In(state), resource) is { } found ? CallingResources.AsCaller(found) : null,
            _ when User() is { } user => Caller.User(user),
            _ => resources.In(state).Find(rest) is { } found ? resources.AsCaller(found) : Listed(state, rest),
        };
    }

    public Caller UserOf(StoreState state, string keyId)
    {
        if (keyId.Split('/') is not [var tenancyId, var userId, _])
        {
            throw Errors.NotAuthenticated("keyId is not of the form TENANCY/USER/FINGERPRINT");
        }

        if (state.Set(IdentityKinds.Tenancy).Find(tenancyId) is null)
        {
            throw Errors.NotAuthenticated($"keyId names the tenancy '{tenancyId}', which does not exist here; use the emulator's oci/config");
        }

        return state.Set(IdentityKinds.User).Find(userId) is { } user && user.TenancyId == tenancyId
            ? Caller.User(user)
            : throw Errors.NotAuthenticated($"keyId names the user '{userId}', who is not in that tenancy");
    }

    public OwnedKey? KeyOf(StoreState state, string keyId) => ApiKeys.Find(state, keyId);

    public Caller? Resource(StoreState state, string id) => Listed(state, id) ?? resources.Find(state, id);

    public Caller? Creator(StoreState state, string id) =>
        state.Set(IdentityKinds.User).Find(id) is { } user ? Caller.User(user)
        : resources.In(state).Find(id) is { } resource && !resource.IsDeleted() ? resources.AsCaller(resource)
        : Listed(state, id);

    private static Caller? Listed(StoreState state, string id) => CallingResources.In(state).Find(id) is { } resource ? CallingResources.AsCaller(resource) : null;
}
