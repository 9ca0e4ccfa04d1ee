using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Identity;

namespace DisEmulator.Gate;

/// <summary>Finds a principal by the name that commands use.</summary>
internal static class Callers
{
    /// <summary>USER, workspace:NAME or service:NAME, with the prefix TENANCY/ outside the first tenancy; or an OCID.</summary>
    /// <remarks>With <c>orDeleted</c>, the latest workspace that had the name is found if none has it now.</remarks>
    public static Caller? Named(StoreState state, string name, bool orDeleted = false)
    {
        var tenancies = state.Set(IdentityKinds.Tenancy);
        var (tenancy, rest) = name.Split('/', 2) is [var prefix, var after] && tenancies.Named(prefix).First is { } named
            ? (named, after)
            : (Tenancies.First(state), name);
        var workspaces = state.Set(Workspace.Kind);
        Document? Among(DocumentSet set, string wanted) =>
            set.Find(wanted) ?? set.Named(wanted).FirstOrDefault(found => found.TenancyId == tenancy?.Key && found.State != "DELETED")
            ?? (orDeleted ? set.Named(wanted).Where(found => found.TenancyId == tenancy?.Key).MaxBy(found => found.Created) : null);

        return rest.Split(':', 2) switch
        {
            ["service", { Length: > 0 } service] when tenancy is not null => Caller.Service(service, tenancy.Key),
            ["workspace", var workspace] => Among(workspaces, workspace) is { } found ? Workspace.AsCaller(found) : null,
            _ when Among(state.Set(IdentityKinds.User), rest) is { } user => Caller.User(user),
            _ => workspaces.Find(rest) is { } found ? Workspace.AsCaller(found) : null,
        };
    }
}
