using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.ObjectStorage;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class StorageGateTests : StorageTest
{
    [Fact]
    public async Task A_refusal_is_the_answer_that_a_missing_bucket_gets()
    {
        var refused = await Dana.SendAsync("GetObject", [Space, "vault", "secret.txt"]);
        var unlisted = await Dana.SendAsync("ListBuckets", [Space], query: $"compartmentId={Cloud.TenancyId}");
        await Admin.OkAsync("UpdateBucket", [Space, "vault"], new { name = "elsewhere" });

        refused.IsError(404, "BucketNotFound");
        Assert.Equal(refused.Text, (await Admin.SendAsync("GetObject", [Space, "vault", "secret.txt"])).Text);
        Assert.Equal(unlisted.Text, (await Admin.SendAsync("ListBuckets", [Space], query: "compartmentId=none")).Text);
        (await Dana.SendAsync("CreateBucket", [Space], new { name = "new", compartmentId = Cloud.TenancyId })).IsError(409, "BucketAlreadyExists");
    }

    [Fact]
    public async Task The_own_namespace_needs_no_permission_unless_a_compartment_is_named()
    {
        Assert.Equal(Space, (await Dana.OkAsync("GetNamespace")).Text());
        (await Dana.SendAsync("GetNamespace", query: $"compartmentId={Cloud.TenancyId}")).IsError(404, "NamespaceNotFound");
    }

    [Fact]
    public async Task Creating_and_overwriting_are_different_permissions()
    {
        async Task<(int, int)> Statuses(string permission)
        {
            await Cloud.GrantAsync($"allow group team to {{{permission}}} in tenancy");
            return ((await Dana.SendAsync("PutObject", Landing(permission), "x")).Status, (await Dana.SendAsync("PutObject", Landing("people.csv"), "x")).Status);
        }

        Assert.Equal((200, 404), await Statuses("OBJECT_CREATE"));
        Assert.Equal((404, 200), await Statuses("OBJECT_OVERWRITE"));
    }

    [Fact]
    public async Task A_rename_or_a_move_is_decided_at_both_ends()
    {
        await Cloud.GrantAsync(
            "allow group team to manage objects in compartment dev where target.object.name = 'in/*'",
            "allow group team to manage buckets in compartment dev where target.bucket.name = /landing*/");
        Task<Answer> Rename(string sourceName, string newName) => Dana.SendAsync("RenameObject", Landing(), new { sourceName, newName });

        (await Rename("people.csv", "in/mine")).IsError(404, "BucketNotFound");
        (await Rename("in/a.txt", "people.csv")).IsError(404, "BucketNotFound");
        Assert.Equal(200, (await Rename("in/a.txt", "in/b.txt")).Status);
        (await Dana.SendAsync("UpdateBucket", Landing(), new { name = "other" })).IsError(404, "BucketNotFound");
        (await Dana.SendAsync("UpdateBucket", Landing(), new { compartmentId = Cloud.Id("compartment", "prod") })).IsError(404, "BucketNotFound");
        await Dana.OkAsync("UpdateBucket", Landing(), new { name = "landing2" });
    }

    [Theory]
    [InlineData("RenameObject", "'sourceName': 'people.csv', 'newName': NAME")]
    [InlineData("CreateMultipartUpload", "'object': NAME")]
    [InlineData("UpdateBucket", "'name': NAME")]
    public async Task A_condition_sees_a_number_as_the_name_that_it_becomes(string operation, string members)
    {
        await Cloud.GrantAsync(
            "allow group team to manage objects in tenancy where target.object.name != '2024'",
            "allow group team to manage buckets in tenancy where target.bucket.name != '2024'");
        Task<Answer> Send(string name) => Dana.SendAsync(operation, Landing(), DataIntegration.Design.Designs.Json(members.Replace("NAME", name)));

        (await Send("2024")).IsError(404, "BucketNotFound");
        Assert.Equal(200, (await Send("2025")).Status);
    }

    [Fact]
    public async Task A_tag_on_a_bucket_opens_its_objects()
    {
        await Cloud.GrantAsync("allow group team to read objects in tenancy where target.bucket.tag.ops.stage = 'test'");
        await Admin.OkAsync("UpdateBucket", Landing(), new { definedTags = new { ops = new { stage = "test" } } });

        Assert.Equal("a", (await Dana.SendAsync("GetObject", Landing("in/a.txt"))).Text);
        (await Dana.SendAsync("GetObject", [Space, "vault", "secret.txt"])).IsError(404, "BucketNotFound");
    }

    [Fact]
    public async Task A_workspace_reaches_another_tenancy_once_it_is_endorsed_and_only_as_far_as_it_is_admitted()
    {
        BucketAccess Access() =>
            new(new Work(Cloud.Cloud.Clients, "run") { Moment = Cloud.Cloud.Store.Moment }, Workspace.AsCaller(Workspace.Get(Cloud.Cloud.Store.State, Admin.WorkspaceId)));
        Assert.Equal("BucketNotFound", Assert.Throws<ServiceException>(() => Access().GetBucket("partnerns", "shared")).Code);

        await Cloud.GrantAsync("endorse any-user to manage object-family in any-tenancy where request.principal.type = 'disworkspace'");

        var (access, partner) = (Access(), Cloud.Id("tenancy", "partner"));
        var bucket = access.GetBucket(access.GetNamespace(partner), access.ListBuckets("partnerns", partner).Single().Name);
        using var reader = new StreamReader(access.Open(Cloud.Cloud.Bodies, bucket, access.ListObjects(bucket, new ObjectQuery()).Single().Name));
        Assert.Equal("1", await reader.ReadToEndAsync());
        Assert.Equal("ObjectNotFound", Assert.Throws<ServiceException>(() => access.CheckRead(bucket, "none")).Code);
        Assert.Equal("BucketNotFound", Assert.Throws<ServiceException>(() => access.CheckWrite(bucket, "new")).Code);
        Assert.Equal("BucketNotFound", Assert.Throws<ServiceException>(() => access.CheckParManage(bucket)).Code);
    }
}
