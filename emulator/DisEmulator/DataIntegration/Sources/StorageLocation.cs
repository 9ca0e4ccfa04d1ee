using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>Where an Object Storage data asset points. Its URL and region are never used: every tenancy is in the emulator.</summary>
internal sealed record StorageLocation(string Namespace, string TenancyId)
{
    public const string AssetType = "ORACLE_OBJECT_STORAGE_DATA_ASSET";

    /// <summary>For the log, when a data asset has no location.</summary>
    public const string Unknown = "no tenancy has the data asset's namespace and tenancyId";

    /// <summary>By its namespace, else by its tenancy, else the workspace's own. Null if there is no such tenancy, or the two disagree.</summary>
    public static StorageLocation? Of(StoreState state, Document workspace, JsonObject asset)
    {
        string? Given(string name) => (asset.Text(name) ?? asset.Text("assetProperties", name)) is { Length: > 0 } value ? value : null;

        var tenancyId = Given("tenancyId");
        var tenancy = Given("namespace") is { } name
            ? Tenancies.WithNamespace(state, name)
            : state.Set(IdentityKinds.Tenancy).Find(tenancyId ?? workspace.TenancyId);
        return tenancy is null || (tenancyId ?? tenancy.Key) != tenancy.Key ? null : new(Tenancies.NamespaceOf(tenancy), tenancy.Key);
    }
}
