using DisEmulator.Calls;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>The vault secrets that hold a connection's password or a data asset's wallet. The workspace reads them as itself.</summary>
internal static class VaultSecrets
{
    /// <summary>In the global scope, under its OCID and with its compartment as parent.</summary>
    public const string Kind = "secret";

    public static string? IdIn(JsonObject? json, string member) => json.Text(member, "secretConfig", "secretId");

    /// <summary>The cloud's error for the first secret that is missing or that the workspace may not read; null if it can read all.</summary>
    /// <param name="work">The decisions are logged under its request id.</param>
    /// <param name="workspace">The principal.</param>
    /// <param name="holders">Connections and data assets, as they are stored.</param>
    public static ServiceException? Obstacle(Work work, Document workspace, params IEnumerable<JsonObject?> holders)
    {
        foreach (var (member, id) in holders.SelectMany(holder => Credentials.Sensitive.Select(member => (member, IdIn(holder, member)))).Distinct())
        {
            if (id is null)
            {
                continue;
            }

            var secret = work.State.Set(Kind).Find(id);
            if (secret is null)
            {
                work.Log.Note($"  > no secret '{id}' exists; list it under a tenancy's secrets in the scenario");
            }

            if (secret is null || !MayRead(work, workspace, secret))
            {
                return Errors.Unreachable($"the workspace cannot read the vault secret in {member}");
            }
        }

        return null;
    }

    private static bool MayRead(Work work, Document workspace, Document secret) => Gatekeeper.Allows(
        work,
        Workspace.AsCaller(workspace),
        Target.For(OperationCatalog.Get("GetSecretBundle"), secret.Parent, ("target.secret.id", secret.Key), ("target.secret.name", secret.Name)));
}
