using DisEmulator.Calls;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>Tests a connection, saved or not: its settings, and what the workspace must be allowed. No host is contacted.</summary>
internal sealed class ConnectionValidationKind : ObjectKind
{
    // Any one of these tells where a data asset is.
    private static readonly string[] _addresses =
        ["host", "serviceName", "serviceUrl", "baseUrl", "lakeId", "region", "autonomousDbId", "credentialFileContent", "walletSecret"];

    public ConnectionValidationKind()
        : base("ConnectionValidation")
    {
        ModelType = "CONNECTION_VALIDATION";
        HasUniqueIdentifier = false;
    }

    public override void Prepare(Draft draft)
    {
        var (body, resolve) = (draft.Sent, Resolvers.ReadableBy(draft.Editor));
        var sentConnection = body["connection"] ?? body.At("dataAsset", DataAssetKind.DefaultConnection);
        var connection = Merged(ObjectKinds.Connection, sentConnection.Text("key"), sentConnection, resolve);
        var assetKey = body.Text("dataAsset", "key") ?? AggregatorKey(body) ?? (connection is null ? null : ObjectKinds.Connection.ParentNamedIn(connection));
        var asset = Merged(ObjectKinds.DataAsset, assetKey, body["dataAsset"], resolve);
        if (sentConnection is null)
        {
            connection = Merged(ObjectKinds.Connection, asset.Text(DataAssetKind.DefaultConnection, "key"), null, resolve);
        }

        var fault = Fault(draft, asset, connection);
        draft.Json.CopyFrom(connection ?? [], "name", "identifier");
        draft.Json["validationMessage"] = new JsonObject
        {
            ["type"] = fault is null ? "INFO" : "ERROR",
            ["code"] = fault?.Code ?? "OK",
            ["message"] = fault?.Message ?? (asset.Text("modelType") == StorageLocation.AssetType
                ? "The connection works."
                : "The connection is complete. The emulator contacts no host, so the address and the password were not tried."),
        };
    }

    /// <summary>The stored object of that key, with what was sent laid over it. Null if there is neither it nor more than a reference to it.</summary>
    private static JsonObject? Merged(ObjectKind kind, string? key, JsonNode? sent, Resolver resolve) =>
        key is not null && resolve(new ObjectReference(kind, key)) is { } stored ? stored.Overlay(sent as JsonObject ?? [])
        : sent is JsonObject whole && whole.Any(member => member.Key is not ("key" or "modelType" or "objectStatus")) ? whole
        : null;

    private static ServiceException? Fault(Draft draft, JsonObject? asset, JsonObject? connection)
    {
        if (asset is null || connection is null)
        {
            return Errors.Unreachable($"the body neither holds nor names a {(asset is null ? "data asset" : "connection")} that the caller may get");
        }

        var (assetType, connectionType) = (asset.Text("modelType"), connection.Text("modelType"));
        if (!ObjectKinds.DataAsset.Takes(assetType, connectionType))
        {
            return Errors.InvalidParameter($"A data asset of type {assetType} does not take a connection of type {connectionType}.");
        }

        return (assetType == StorageLocation.AssetType ? StorageFault(draft, asset) : SettingsFault(draft, asset, connection))
            ?? VaultSecrets.Obstacle(draft.Work, draft.Place.Workspace, connection, asset);
    }

    private static ServiceException? StorageFault(Draft draft, JsonObject asset)
    {
        var (work, workspace) = (draft.Work, draft.Place.Workspace);
        var location = StorageLocation.Of(work.State, workspace, asset);
        if (location is null)
        {
            work.Log.Note($"  > {StorageLocation.Unknown}");
        }

        return location is not null && Gatekeeper.Allows(
            work, Workspace.AsCaller(workspace), Target.For(OperationCatalog.Get("GetNamespaceOfCompartment"), location.TenancyId))
            ? null
            : Errors.Unreachable("the workspace cannot read the Object Storage namespace");
    }

    private static ServiceException? SettingsFault(Draft draft, JsonObject asset, JsonObject connection)
    {
        // A wallet names the database, and is not kept, so a saved Autonomous Database may show no address.
        var isAutonomous = asset.Text("modelType") is "ORACLE_ADWC_DATA_ASSET" or "ORACLE_ATP_DATA_ASSET";
        if (!isAutonomous && !_addresses.Any(name => asset[name]?.ToString() is { Length: > 0 }))
        {
            return Errors.InvalidParameter("The data asset has no host or other address.");
        }

        if (asset.Text("port") is { Length: > 0 } port && !(ushort.TryParse(port, out var number) && number > 0))
        {
            return Errors.InvalidParameter($"The data asset's port is '{port}', and must be a number from 1 to 65535.");
        }

        if (!ObjectKinds.Connection.Model.ConcreteFor(connection).HasMember("username"))
        {
            return null;
        }

        var hasPassword = Credentials.HasPassword(connection)
            || (draft.Editor.Find(ObjectKinds.Connection, connection.Text("key")) is { } stored && ConnectionKind.HasPassword(stored));
        return string.IsNullOrEmpty(connection.Text("username")) ? Errors.MissingParameter("The connection's username")
            : hasPassword ? null
            : Errors.MissingParameter("The connection's password");
    }
}
