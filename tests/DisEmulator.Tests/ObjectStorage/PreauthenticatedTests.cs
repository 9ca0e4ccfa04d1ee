namespace DisEmulator.Tests.ObjectStorage;

public sealed class PreauthenticatedTests : StorageTest
{
    [Fact]
    public async Task A_request_for_one_object_opens_that_object_in_that_way_alone()
    {
        var uri = await UriAsync(Admin, "ObjectRead", "people.csv");
        var root = uri[..uri.IndexOf("/n/", StringComparison.Ordinal)];

        Assert.Equal("id,name\n1,Ada\n", (await AnonymousAsync("GET", uri)).Text);
        foreach (var (method, path) in new[] { ("PUT", "/o/people.csv"), ("DELETE", "/o/people.csv"), ("GET", "/o/in/a.txt"), ("GET", "/o/"), ("GET", ""), ("GET", "/p") })
        {
            (await AnonymousAsync(method, $"{root}/n/acmens/b/landing{path}")).IsError(404, "BucketNotFound");
        }

        (await AnonymousAsync("GET", $"{root}/n/acmens/b/vault/o/people.csv")).IsError(401, "NotAuthenticated");
        (await AnonymousAsync("GET", $"{root}/20200430/workspaces/{Admin.WorkspaceId}")).IsError(501, "MethodNotImplemented");
        (await AnonymousAsync("GET", "/" + root)).IsError(501, "MethodNotImplemented");
        Assert.DoesNotContain(root[3..], Cloud.Log);
        Assert.DoesNotContain(Cloud.Cloud.Store.State.Documents, document => DocumentCodec.Encode(document).AsSpan().IndexOf(System.Text.Encoding.UTF8.GetBytes(root[3..])) >= 0);
    }

    [Fact]
    public async Task A_request_for_a_prefix_writes_reads_and_lists_under_it()
    {
        var uri = await UriAsync(Admin, "AnyObjectReadWrite", "in/", "ListObjects");

        Assert.Equal(200, (await AnonymousAsync("PUT", uri + "in/new", "fresh")).Status);
        Assert.Equal("fresh", (await AnonymousAsync("GET", uri + "in/new")).Text);
        Assert.Equal(["in/a.txt", "in/new"], (await AnonymousAsync("GET", uri + "?PREFIX=i&prefix=people")).Json.Objects("objects").Select(item => item.Text("name")));
        (await AnonymousAsync("GET", uri + "?prefix=people")).IsError(404, "BucketNotFound");
        (await AnonymousAsync("PUT", uri + "out/new", "x")).IsError(404, "BucketNotFound");
    }

    [Fact]
    public async Task It_can_do_no_more_than_its_creator_may_do_now()
    {
        await Cloud.GrantAsync("allow group team to {PAR_MANAGE, OBJECT_READ} in tenancy");
        var uri = await UriAsync(Dana, "ObjectRead", "in/a.txt");
        Assert.Equal("a", (await AnonymousAsync("GET", uri)).Text);

        await Cloud.GrantAsync("allow group team to {PAR_MANAGE} in tenancy");

        (await AnonymousAsync("GET", uri)).IsError(404, "BucketNotFound");
        Assert.Contains("404 GetObject as dana: refused", Cloud.Log);
    }

    [Fact]
    public async Task It_ends_when_it_expires_or_is_deleted()
    {
        var (deleted, expiring) = (await UriAsync(Admin, "ObjectRead", "in/a.txt"), await UriAsync(Admin, "ObjectRead", "people.csv"));
        var listed = await Admin.ListAsync("ListPreauthenticatedRequests", Landing(), "objectNamePrefix=in/");

        await Admin.OkAsync("DeletePreauthenticatedRequest", Landing(listed.Single().Text("id")!));
        (await AnonymousAsync("GET", deleted)).IsError(401, "NotAuthenticated");
        Assert.Equal(200, (await AnonymousAsync("HEAD", expiring)).Status);
        await Cloud.AdvanceAsync(TimeSpan.FromHours(2));
        (await AnonymousAsync("GET", expiring)).IsError(401, "NotAuthenticated");
    }

    [Fact]
    public async Task One_that_could_never_work_is_refused()
    {
        (await CreateAsync(Admin, "ObjectRead", null)).IsError(400, "InvalidParameter", "objectName");
        (await CreateAsync(Admin, "AnyObjectWrite", null, "ListObjects")).IsError(400, "InvalidParameter", "bucketListingAction");
        await Cloud.AdvanceAsync(TimeSpan.FromHours(2));
        (await CreateAsync(Admin, "AnyObjectRead", null)).IsError(400, "InvalidParameter", "timeExpires");
    }

    private static Task<Answer> CreateAsync(TestClient client, string accessType, string? objectName, string? bucketListingAction = null) => client.SendAsync(
        "CreatePreauthenticatedRequest", Landing(), new { name = "share", accessType, objectName, bucketListingAction, timeExpires = DateTimeOffset.UtcNow.AddHours(1) });

    private static async Task<string> UriAsync(TestClient client, string accessType, string objectName, string? bucketListingAction = null) =>
        (await CreateAsync(client, accessType, objectName, bucketListingAction)).Json.Text("accessUri")!;
}
