namespace DisEmulator.Tests.ObjectStorage;

public sealed class BucketGateTests : StorageTest
{
    [Theory]
    [InlineData("ListObjectVersions")]
    [InlineData("ListReplicationPolicies")]
    [InlineData("ListReplicationSources")]
    [InlineData("ListStorageWorkRequests")]
    [InlineData("BatchDeleteObjects")]
    [InlineData("CreateRetentionRule")]
    [InlineData("GetRetentionRule")]
    [InlineData("UpdateRetentionRule")]
    [InlineData("DeleteRetentionRule")]
    [InlineData("PutObjectLifecyclePolicy")]
    [InlineData("GetObjectLifecyclePolicy")]
    [InlineData("DeleteObjectLifecyclePolicy")]
    [InlineData("UpdateNamespaceMetadata")]
    public async Task An_operation_needs_each_of_its_permissions_and_no_other(string name)
    {
        var operation = OperationCatalog.Get(name);
        await Admin.OkAsync("PutObjectLifecyclePolicy", Landing(), new { });
        var rule = (await Admin.OkAsync("CreateRetentionRule", Landing(), new { })).Text("id")!;
        string[] keys = [.. Landing(rule).Take(operation.Route!.Path.Count(letter => letter == '{'))];
        var body = operation.Route.Method is "POST" or "PUT" ? new { objects = new[] { new { objectName = "none" } } } : null;
        async Task<int> StatusAsync(string statement)
        {
            await Cloud.GrantAsync(statement);
            return (await Dana.SendAsync(name, keys, body, $"compartmentId={Cloud.TenancyId}")).Status;
        }

        foreach (var permission in operation.Permissions)
        {
            Assert.Equal(404, await StatusAsync($"allow group team to manage all-resources in tenancy where request.permission != '{permission.Name}'"));
        }

        Assert.Equal(operation.Route.SuccessStatus, await StatusAsync($"allow group team to {{{string.Join(", ", operation.Permissions.Select(one => one.Name))}}} in tenancy"));
    }
}
