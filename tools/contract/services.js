/** @param {string} one @param {string} many */
const lifeCycle = (one, many) => [`Create${one}`, `Get${one}`, `List${many}`, `Update${one}`, `Delete${one}`];

/** A user's credential has no Get. @param {string} one */
const credential = (one) => [`Create${one}`, `List${one}s`, `Update${one}`, `Delete${one}`];

/** @type {import("./types.js").Service[]} */
export const services = [
  { packageName: "oci-dataintegration", basePath: "/20200430" },
  {
    packageName: "oci-identity",
    basePath: "/20160918",
    renamed: { WorkRequest: "IdentityWorkRequest" },
    operations: [
      "GetTenancy", "ListRegions", "ListRegionSubscriptions", "ListAvailabilityDomains", "ListFaultDomains",
      ...lifeCycle("Compartment", "Compartments"), "MoveCompartment", "GetWorkRequest",
      "ListDomains", "GetDomain",
      ...lifeCycle("User", "Users"),
      ...lifeCycle("Group", "Groups"),
      "AddUserToGroup", "GetUserGroupMembership", "ListUserGroupMemberships", "RemoveUserFromGroup",
      "UploadApiKey", "ListApiKeys", "DeleteApiKey",
      ...credential("AuthToken"), ...credential("CustomerSecretKey"), ...credential("SmtpCredential"),
      "CreateOrResetUIPassword", "GetUserUIPasswordInformation", "UpdateUserCapabilities",
      ...lifeCycle("DynamicGroup", "DynamicGroups"),
      ...lifeCycle("Policy", "Policies"),
      ...lifeCycle("NetworkSource", "NetworkSources"),
      ...lifeCycle("TagNamespace", "TagNamespaces"), "ChangeTagNamespaceCompartment", "CascadeDeleteTagNamespace",
      ...lifeCycle("Tag", "Tags"), "BulkDeleteTags", "ListCostTrackingTags",
      ...lifeCycle("TagDefault", "TagDefaults"), "AssembleEffectiveTagSet",
      "GetTaggingWorkRequest", "ListTaggingWorkRequests", "ListTaggingWorkRequestErrors", "ListTaggingWorkRequestLogs",
    ],
  },
  {
    packageName: "oci-objectstorage",
    basePath: "",
    renamed: { WorkRequest: "StorageWorkRequest" },
    operations: [
      "GetNamespace", "GetNamespaceMetadata", "UpdateNamespaceMetadata",
      ...lifeCycle("Bucket", "Buckets"), "HeadBucket", "ListReplicationPolicies", "ListReplicationSources",
      ...lifeCycle("RetentionRule", "RetentionRules"),
      "PutObjectLifecyclePolicy", "GetObjectLifecyclePolicy", "DeleteObjectLifecyclePolicy",
      "PutObject", "GetObject", "HeadObject", "DeleteObject", "RenameObject", "ListObjects", "ListObjectVersions", "BatchDeleteObjects",
      "CopyObject", "GetWorkRequest", "ListWorkRequests", "ListWorkRequestErrors",
      "CreateMultipartUpload", "UploadPart", "CommitMultipartUpload", "AbortMultipartUpload",
      "ListMultipartUploads", "ListMultipartUploadParts",
      "CreatePreauthenticatedRequest", "GetPreauthenticatedRequest", "ListPreauthenticatedRequests",
      "DeletePreauthenticatedRequest",
    ],
  },
];
