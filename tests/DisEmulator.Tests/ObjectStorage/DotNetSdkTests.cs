using DisEmulator.Hosting;
using Oci.Common.Auth;
using Oci.Common.Model;
using Oci.ObjectstorageService;
using Oci.ObjectstorageService.Models;
using Oci.ObjectstorageService.Requests;
using Oci.ObjectstorageService.Transfer;

namespace DisEmulator.Tests.ObjectStorage;

/// <summary>Oracle's .NET SDK, with its signatures verified.</summary>
public sealed class DotNetSdkTests : StorageTest
{
    [Fact]
    public async Task It_stores_lists_shares_and_deletes_an_object()
    {
        const string Name = "2026/q1 größe+.csv";
        using var client = ClientOf("DEFAULT");
        Assert.Equal(Space, (await client.GetNamespace(new GetNamespaceRequest())).Value);
        await client.CreateBucket(new() { NamespaceName = Space, CreateBucketDetails = new() { Name = "reports", CompartmentId = Cloud.TenancyId } });
        await client.PutObject(new() { NamespaceName = Space, BucketName = "reports", ObjectName = Name, PutObjectBody = new MemoryStream("a,b"u8.ToArray()) });

        var listed = await client.ListObjects(new() { NamespaceName = Space, BucketName = "reports", Fields = "name,size,timeCreated" });
        var shared = await client.CreatePreauthenticatedRequest(new()
        {
            NamespaceName = Space,
            BucketName = "reports",
            CreatePreauthenticatedRequestDetails = new()
            {
                Name = "share",
                ObjectName = Name,
                AccessType = CreatePreauthenticatedRequestDetails.AccessTypeEnum.ObjectRead,
                TimeExpires = DateTime.UtcNow.AddHours(1),
            },
        });

        Assert.Equal([(Name, 3)], listed.ListObjects.Objects.Select(item => (item.Name, item.Size)));
        Assert.Equal("a,b", await Cloud.Http.GetStringAsync(shared.PreauthenticatedRequest.FullPath));
        await client.DeleteObject(new() { NamespaceName = Space, BucketName = "reports", ObjectName = Name });
        var missing = await Assert.ThrowsAsync<OciException>(() => client.GetObject(new() { NamespaceName = Space, BucketName = "reports", ObjectName = Name }));
        Assert.Equal("ObjectNotFound", missing.ServiceCode);
    }

    [Fact]
    public async Task Its_upload_manager_sends_an_object_in_parts()
    {
        using var client = ClientOf("DEFAULT");
        var bytes = new byte[(2 << 20) + 5];
        new Random(1).NextBytes(bytes);
        var manager = new UploadManager(client, new UploadConfiguration { LengthPerUploadPartInMiB = 1 });

        var put = new PutObjectRequest { NamespaceName = Space, BucketName = "landing", ObjectName = "big", PutObjectBody = new MemoryStream(bytes) };
        var uploaded = await manager.Upload(new UploadManager.UploadRequest(put));

        Assert.EndsWith("-3", uploaded.OpcMultipartMd5);
        using var copy = new MemoryStream();
        await (await client.GetObject(new() { NamespaceName = Space, BucketName = "landing", ObjectName = "big" })).InputStream.CopyToAsync(copy);
        Assert.True(bytes.AsSpan().SequenceEqual(copy.ToArray()));
    }

    internal override ServerOptions Configure(ServerOptions options) => options with { Auth = Auth.Verify };

    private ObjectStorageClient ClientOf(string profile) =>
        new(new ConfigFileAuthenticationDetailsProvider(Cloud.Cloud.Data.ConfigFile, profile), endpoint: Cloud.Server.Endpoint.Origin());
}
