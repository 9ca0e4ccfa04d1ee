/** @param {string} one @param {string} many */
const lifeCycle = (one, many) => [`Create${one}`, `Get${one}`, `List${many}`, `Update${one}`, `Delete${one}`];

/** @type {import("./types.js").Service[]} */
export const services = [
  { packageName: "oci-dataintegration", basePath: "/20200430" },
  {
    packageName: "oci-identity",
    basePath: "/20160918",
    renamed: { WorkRequest: "IdentityWorkRequest" },
    operations: [
      "GetTenancy", "ListRegions", "ListRegionSubscriptions",
      ...lifeCycle("Compartment", "Compartments"), "MoveCompartment", "GetWorkRequest",
      ...lifeCycle("User", "Users"),
      ...lifeCycle("Group", "Groups"),
      "AddUserToGroup", "GetUserGroupMembership", "ListUserGroupMemberships", "RemoveUserFromGroup",
      "UploadApiKey", "ListApiKeys", "DeleteApiKey",
      ...lifeCycle("DynamicGroup", "DynamicGroups"),
      ...lifeCycle("Policy", "Policies"),
      ...lifeCycle("NetworkSource", "NetworkSources"),
    ],
  },
  {
    packageName: "oci-objectstorage",
    basePath: "",
    renamed: { WorkRequest: "StorageWorkRequest" },
    operations: [
      "GetNamespace", "GetNamespaceMetadata",
      ...lifeCycle("Bucket", "Buckets"), "HeadBucket", "ListRetentionRules",
      "PutObject", "GetObject", "HeadObject", "DeleteObject", "RenameObject", "ListObjects",
      "CopyObject", "GetWorkRequest", "ListWorkRequestErrors",
      "CreateMultipartUpload", "UploadPart", "CommitMultipartUpload", "AbortMultipartUpload",
      "ListMultipartUploads", "ListMultipartUploadParts",
      "CreatePreauthenticatedRequest", "GetPreauthenticatedRequest", "ListPreauthenticatedRequests",
      "DeletePreauthenticatedRequest",
    ],
  },
];
