namespace DisEmulator.Tests.ObjectStorage;

public sealed class BucketTests : StorageTest
{
    [Fact]
    public async Task Buckets_are_listed_by_name_in_pages_and_with_tags_on_request()
    {
        var dev = Cloud.Id("compartment", "dev");
        foreach (var name in new[] { "zeta", "Alpha" })
        {
            await Admin.OkAsync("CreateBucket", [Space], new { name, compartmentId = dev, freeformTags = new { team = name } });
        }

        var first = await Admin.SendAsync("ListBuckets", [Space], query: $"compartmentId={dev}&limit=2");
        var rest = await Admin.SendAsync("ListBuckets", [Space], query: $"compartmentId={dev}&fields=tags&page={first["opc-next-page"]}");

        Assert.Equal(["Alpha", "landing"], first.Json.Objects().Select(bucket => bucket.Text("name")));
        Assert.Null(first.Json[0]!["freeformTags"]);
        Assert.Equal("zeta", rest.Json.Objects().Single().Text("freeformTags", "team"));
        Assert.Null(rest["opc-next-page"]);
        (await Admin.SendAsync("ListBuckets", [Space], query: $"compartmentId={dev}&page=x")).IsError(400, "InvalidParameter", "page");
    }

    [Fact]
    public async Task A_bucket_keeps_its_objects_when_it_is_renamed_and_moved()
    {
        await Admin.OkAsync("UpdateBucket", Landing(), new { name = "arrivals", compartmentId = Cloud.Id("compartment", "prod") });

        var bucket = await Admin.OkAsync("GetBucket", [Space, "arrivals"], query: "fields=approximateCount,approximateSize");

        Assert.Equal((Cloud.Id("compartment", "prod"), 2, 15), (bucket.Text("compartmentId"), bucket.Integer("approximateCount"), bucket.Integer("approximateSize")));
        (await Admin.SendAsync("GetBucket", Landing())).IsError(404, "BucketNotFound");
        (await Admin.SendAsync("UpdateBucket", [Space, "arrivals"], new { name = "vault" })).IsError(409, "BucketAlreadyExists");
    }

    [Fact]
    public async Task A_bucket_is_deleted_only_once_nothing_depends_on_it()
    {
        string[] vault = [Space, "vault"];
        (await Admin.SendAsync("DeleteBucket", vault)).IsError(409, "BucketNotEmpty");
        await Admin.OkAsync("DeleteObject", [.. vault, "secret.txt"]);
        await Admin.OkAsync("CreatePreauthenticatedRequest", vault, new { name = "p", accessType = "AnyObjectRead", timeExpires = DateTimeOffset.UtcNow.AddHours(1) });
        (await Admin.SendAsync("DeleteBucket", vault)).IsError(409, "PreauthenticatedRequestStillExists");
        await Cloud.AdvanceAsync(TimeSpan.FromHours(2));

        Assert.Equal(204, (await Admin.SendAsync("DeleteBucket", vault)).Status);
        Assert.Equal(404, (await Admin.SendAsync("HeadBucket", vault)).Status);
    }

    [Fact]
    public async Task What_a_bucket_cannot_be_is_refused_with_the_cause()
    {
        var compartmentId = Cloud.TenancyId;
        Task<Answer> Create(object body) => Admin.SendAsync("CreateBucket", [Space], body);

        (await Create(new { name = "a/b", compartmentId })).IsError(400, "InvalidBucketName");
        (await Create(new { name = new string('b', 257), compartmentId })).IsError(400, "InvalidBucketName", "1 to 256");
        (await Create(new { name = "landing", compartmentId })).IsError(409, "BucketAlreadyExists", "'landing'");
        (await Create(new { name = "b" })).IsError(400, "MissingParameter", "compartmentId");
        (await Create(new { name = "b", compartmentId, versioning = "Suspended" })).IsError(400, "InvalidParameter", "versioning");
        (await Create(new { name = "b", compartmentId, metadata = new { k = new string('x', 4000) } })).IsError(400, "InvalidParameter", "4000 bytes");
        (await Admin.SendAsync("CreateBucket", ["partnerns"], new { name = "b", compartmentId })).IsError(409, "BucketAlreadyExists");
        (await Admin.SendAsync("UpdateBucket", Landing(), new { }, headers: ("if-match", "stale"))).IsError(412, "IfMatchFailed");
    }
}
