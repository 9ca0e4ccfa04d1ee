using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Gate;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.External;

/// <summary>What a publication needs in Data Flow and in Object Storage. Each method gives the message of the first failure, or null.</summary>
internal static class DataFlowAccess
{
    public static string? ApplicationId(JsonObject publication) => publication.Text("applicationId") is { Length: > 0 } id ? id : null;

    public static string? CallerObstacle(Work work, Caller caller, JsonObject publication) =>
        Refusal(work, caller, "GetDataFlowApplication", publication) ?? Refusal(work, caller, "CreateRun", publication);

    public static string? WorkspaceObstacle(Work work, Document workspace, JsonObject publication)
    {
        var principal = Workspace.AsCaller(workspace);
        try
        {
            return BucketObstacle(new BucketAccess(work, principal), workspace, publication)
                ?? Refusal(work, principal, ApplicationId(publication) is null ? "CreateDataFlowApplication" : "UpdateDataFlowApplication", publication);
        }
        catch (ServiceException e)
        {
            return $"{e.Code}: {e.Message}";
        }
    }

    /// <summary>The cloud puts the task's JAR in this bucket. The emulator builds none, and only checks that it could.</summary>
    private static string? BucketObstacle(BucketAccess access, Document workspace, JsonObject publication)
    {
        if (publication["configurationDetails"] is not JsonObject details)
        {
            return null;
        }

        var (state, schema) = (access.Work.State, details["schema"]);
        var connection = state.Find(ObjectKinds.Connection.Name, workspace.Key, details.Text("connection", "key") ?? DataKeys.ConnectionIn(schema.Text("key")));
        if (state.Find(ObjectKinds.DataAsset.Name, workspace.Key, details.Text("dataAsset", "key") ?? connection?.Parent) is not { Type: StorageLocation.AssetType } asset)
        {
            return "configurationDetails.dataAsset must name an Object Storage data asset of the workspace.";
        }

        if ((DataKeys.SchemaIn(schema.Text("key")) ?? schema.Text("resourceName") ?? schema.Text("name")) is not { } bucketName)
        {
            return "configurationDetails.schema must name the bucket for the JAR.";
        }

        if (StorageLocation.Of(state, workspace, asset.Read()) is not { } location)
        {
            return $"The namespace of the data asset {asset.Identifier} was not found.";
        }

        access.CheckWrite(access.Reach(location.Namespace, bucketName), $"{publication.Text("key")}.jar");
        return null;
    }

    private static string? Refusal(Work work, Caller caller, string name, JsonObject publication)
    {
        var operation = OperationCatalog.Get(name);
        var target = Target.For(operation, publication.Text("applicationCompartmentId")!, ("target.application.id", ApplicationId(publication)));
        return Gatekeeper.Allows(work, caller, target)
            ? null
            : $"NotAuthorizedOrNotFound: Authorization failed or requested resource not found, in Data Flow's {operation.ApiName} as {caller.Name}.";
    }
}
