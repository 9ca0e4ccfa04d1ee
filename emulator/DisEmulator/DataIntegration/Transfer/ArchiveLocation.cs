using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.ObjectStorage;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>The file of an export or an import, which the service reaches as the workspace.</summary>
internal sealed record ArchiveLocation(BucketAccess Access, Bucket Bucket, string FileName)
{
    public static void Check(JsonObject request)
    {
        request.RequireLength("bucketName", 1, NameRule.Bucket.MaxLength);
        request.RequireLength("fileName", 1, 1024);
    }

    /// <exception cref="ServiceException">The workspace cannot get the bucket.</exception>
    public static ArchiveLocation Of(Editor editor, JsonObject request)
    {
        var workspace = editor.Place.Workspace;
        var tenancyId = request.Text("objectStorageTenancyId") is { Length: > 0 } named ? named : workspace.TenancyId;
        var space = BucketAccess.NamespaceOf(editor.Work, tenancyId) ?? throw Errors.RelatedNotFound("objectStorageTenancyId", tenancyId);
        var access = new BucketAccess(editor.Work, Workspace.AsCaller(workspace));
        return new ArchiveLocation(access, access.Reach(space, request.Text("bucketName")!), request.Text("fileName")!);
    }
}
