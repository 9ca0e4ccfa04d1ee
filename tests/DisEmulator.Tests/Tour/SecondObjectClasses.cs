namespace DisEmulator.Tests.Tour;

/// <summary>
/// Every served operation, by whether it reaches an object that its path does not name. A new operation must be added to one list.
/// Defined tags are left aside, since the gate treats them alike for all.
/// </summary>
internal static class SecondObjectClasses
{
    /// <summary>The other object needs a permission too.</summary>
    public static IReadOnlyList<string> Decided { get; } = Names("""
        # Reads what it publishes, copies, exports, validates, expands, maps to or takes bindings from.
        CreatePatch CreateExternalPublication UpdateExternalPublication CreateExportRequest CreateApplication CreateDisApplication
        CreateConnectionValidation CreateDataFlowValidation CreatePipelineValidation CreateTaskValidation
        CreateUserDefinedFunctionValidation CreateExternalPublicationValidation GetDataFlow GetPipeline GetTask UpdateReference
        CreateTaskRun

        # Creates and replaces objects.
        CreateCopyObjectRequest CreateImportRequest UpdateDataAsset

        # Deletes what it holds.
        DeleteProject DeleteFolder DeleteFunctionLibrary DeleteTask DeleteDataAsset DeleteApplication DeleteDisApplication

        # Moves or copies, and is decided at both ends.
        ChangeCompartment ChangeDisApplicationCompartment UpdateDataFlow UpdatePipeline UpdateTask UpdateConnection
        ChangeTagNamespaceCompartment MoveCompartment CopyObject RenameObject UpdateBucket BatchDeleteObjects BulkDeleteTags

        # Names a network or a tag.
        CreateWorkspace CreateNetworkSource UpdateNetworkSource CreateTagDefault UpdateTagDefault

        # Looks into Object Storage, or into the compartments below.
        ListSchemas GetSchema ListDataEntities GetDataEntity CreateEntityShape PutObjectLifecyclePolicy ListCompartments ListTagNamespaces
        ListCostTrackingTags ListTagDefaults
        """);

    /// <summary>The operation's own permission covers the other object.</summary>
    public static IReadOnlyList<string> Covered { get; } = Names("""
        # Oracle gives the operation a permission of its own for all that it ends, joins or removes.
        DeleteWorkspace StopWorkspace DeleteUser AddUserToGroup RemoveUserFromGroup CommitMultipartUpload AbortMultipartUpload DeleteBucket
        DeleteTag DeleteTagNamespace CascadeDeleteTagNamespace UpdateTagNamespace

        # The other object is a part of this one, or of the same application, and its model shows it.
        CreateDataAsset GetDataAsset ListDataAssets CreateConnection CreateTaskSchedule UpdateTaskSchedule GetTaskSchedule ListTaskSchedules
        UpdateSchedule UpdateTaskRun DeleteTaskRun GetPublishedObject GetRuntimePipeline ListRuntimePipelines ListTaskRunLineages
        ListDisApplicationTaskRunLineages AssembleEffectiveTagSet

        # It takes only the name of the other object, or counts it.
        CreateDataFlow CreatePipeline CreateTask CreateUserDefinedFunction UpdateUserDefinedFunction GetCountStatistic

        # The service keeps the names in other objects up to date.
        UpdateProject UpdateFolder UpdateFunctionLibrary UpdateCompartment DeleteCompartment

        # Each later use is decided as its creator.
        CreatePreauthenticatedRequest
        """);

    /// <summary>It reaches no other object.</summary>
    public static IReadOnlyList<string> Alone { get; } = Names("""
        CreateApplicationDetailedDescription CreateAuthToken CreateBucket CreateCompartment CreateCustomerSecretKey
        CreateDisApplicationDetailedDescription CreateDynamicGroup CreateFolder CreateFunctionLibrary CreateGroup CreateMultipartUpload
        CreateOrResetUIPassword CreatePolicy CreateProject CreateRetentionRule CreateSchedule CreateSmtpCredential CreateTag
        CreateTagNamespace CreateUser DeleteApiKey DeleteApplicationDetailedDescription DeleteAuthToken DeleteConnection
        DeleteConnectionValidation DeleteCopyObjectRequest DeleteCustomerSecretKey DeleteDataFlow DeleteDataFlowValidation
        DeleteDisApplicationDetailedDescription DeleteDynamicGroup DeleteExportRequest DeleteExternalPublication
        DeleteExternalPublicationValidation DeleteGroup DeleteImportRequest DeleteNetworkSource DeleteObject DeleteObjectLifecyclePolicy
        DeletePatch DeletePipeline DeletePipelineValidation DeletePolicy DeletePreauthenticatedRequest DeleteRetentionRule DeleteSchedule
        DeleteSmtpCredential DeleteTagDefault DeleteTaskSchedule DeleteTaskValidation DeleteUserDefinedFunction
        DeleteUserDefinedFunctionValidation GetApplication GetApplicationDetailedDescription GetBucket GetCompartment GetCompositeState
        GetConnection GetConnectionValidation GetCopyObjectRequest GetDataFlowValidation GetDependentObject GetDisApplication
        GetDisApplicationDetailedDescription GetDomain GetDynamicGroup GetExportRequest GetExternalPublication
        GetExternalPublicationValidation GetFolder GetFunctionLibrary GetGroup GetIdentityWorkRequest GetImportRequest GetNamespace
        GetNamespaceMetadata GetNetworkSource GetObject GetObjectLifecyclePolicy GetPatch GetPipelineValidation GetPolicy
        GetPreauthenticatedRequest GetProject GetReference GetRetentionRule GetRuntimeOperator GetSchedule GetStorageWorkRequest GetTag
        GetTagDefault GetTagNamespace GetTaggingWorkRequest GetTaskRun GetTaskValidation GetTemplate GetTenancy GetUser
        GetUserDefinedFunction GetUserDefinedFunctionValidation GetUserGroupMembership GetUserUIPasswordInformation GetWorkRequest
        GetWorkspace HeadBucket HeadObject ListApiKeys ListApplications ListAuthTokens ListAvailabilityDomains ListBuckets
        ListConnectionValidations ListConnections ListCopyObjectRequests ListCustomerSecretKeys ListDataFlowValidations ListDataFlows
        ListDependentObjects ListDisApplications ListDomains ListDynamicGroups ListExportRequests ListExternalPublicationValidations
        ListExternalPublications ListFaultDomains ListFolders ListFunctionLibraries ListGroups ListImportRequests ListMultipartUploadParts
        ListMultipartUploads ListNetworkSources ListObjectVersions ListObjects ListPatchChanges ListPatches ListPipelineValidations
        ListPipelines ListPolicies ListPreauthenticatedRequests ListProjects ListPublishedObjects ListReferences ListRegionSubscriptions
        ListRegions ListReplicationPolicies ListReplicationSources ListRetentionRules ListRuntimeOperators ListSchedules ListSmtpCredentials
        ListStorageWorkRequestErrors ListStorageWorkRequests ListTaggingWorkRequestErrors ListTaggingWorkRequestLogs ListTaggingWorkRequests
        ListTags ListTaskRunLogs ListTaskRuns ListTaskValidations ListTasks ListTemplates ListUserDefinedFunctionValidations
        ListUserDefinedFunctions ListUserGroupMemberships ListUsers ListWorkRequestErrors ListWorkRequestLogs ListWorkRequests
        ListWorkspaces PutObject StartWorkspace UpdateApplication UpdateApplicationDetailedDescription UpdateAuthToken
        UpdateCopyObjectRequest UpdateCustomerSecretKey UpdateDisApplication UpdateDisApplicationDetailedDescription UpdateDynamicGroup
        UpdateExportRequest UpdateGroup UpdateImportRequest UpdateNamespaceMetadata UpdatePolicy UpdateRetentionRule UpdateSmtpCredential
        UpdateTag UpdateUser UpdateUserCapabilities UpdateWorkspace UploadApiKey UploadPart
        """);

    private static string[] Names(string text) =>
        [.. text.Split('\n').Where(line => !line.StartsWith('#')).SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];
}
