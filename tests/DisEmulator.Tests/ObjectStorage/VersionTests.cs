using System.Security.Cryptography;
using System.Text;
using DisEmulator.Hosting;
using DisEmulator.Tests.Control;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class VersionTests : StorageTest
{
    [Fact]
    public async Task Overwriting_and_deleting_keep_the_bodies_and_deleting_a_version_reveals_the_one_before()
    {
        await SetVersioningAsync("Enabled");
        var (first, second) = (await PutAsync("doc", "one"), await PutAsync("doc", "two"));
        var marker = await Admin.SendAsync("DeleteObject", Landing("doc"));

        Assert.Equal("true", marker["is-delete-marker"]);
        Assert.Equal([marker["version-id"], second["version-id"], first["version-id"]], (await VersionsAsync("prefix=doc")).Select(one => one.Text("versionId")));
        (await GetAsync("doc")).IsError(404, "ObjectNotFound");
        (await VersionAsync("GetObject", "doc", marker)).IsError(404, "ObjectNotFound");
        Assert.Equal("one", (await VersionAsync("GetObject", "doc", first)).Text);
        Assert.Equal(first["etag"], (await VersionAsync("HeadObject", "doc", first))["etag"]);

        await VersionAsync("DeleteObject", "doc", marker);
        Assert.Equal(("two", second["version-id"]), ((await GetAsync("doc")).Text, (await GetAsync("doc"))["version-id"]));
        await VersionAsync("DeleteObject", "doc", second);
        Assert.Equal("one", (await GetAsync("doc")).Text);
        await VersionAsync("DeleteObject", "doc", first);
        Assert.Empty(await VersionsAsync("prefix=doc"));
    }

    [Fact]
    public async Task A_rename_a_batch_and_a_copy_keep_versions_and_a_suspended_bucket_keeps_only_those_that_it_has()
    {
        await Cloud.GrantAsync("allow service objectstorage-us-ashburn-1 to manage objects in tenancy");
        await SetVersioningAsync("Enabled");
        var original = await GetAsync("in/a.txt");
        await Admin.OkAsync("RenameObject", Landing(), new { sourceName = "in/a.txt", newName = "people.csv" });
        await Admin.OkAsync("BatchDeleteObjects", Landing(), new { objects = new[] { new { objectName = "people.csv" } } });
        await Admin.OkAsync("CopyObject", Landing(), new
        {
            sourceObjectName = "in/a.txt",
            sourceVersionId = original["version-id"],
            destinationRegion = "us-ashburn-1",
            destinationNamespace = Space,
            destinationBucket = "landing",
            destinationObjectName = "copy",
        });
        await SetVersioningAsync("Suspended");
        await PutAsync("people.csv", "new");
        await PutAsync("people.csv", "newer");

        Assert.Equal("copy:1 in/a.txt: in/a.txt:1 people.csv:5 people.csv: people.csv:1 people.csv:14", string.Join(' ', (await VersionsAsync("")).Select(Label)));
    }

    [Fact]
    public async Task A_version_is_found_only_under_its_own_name_and_deleting_it_takes_its_own_permission()
    {
        await SetVersioningAsync("Enabled");
        var old = await PutAsync("secret", "old");
        await PutAsync("secret", "new");
        await Cloud.GrantAsync("allow group team to manage objects in tenancy where request.operation != 'DeleteObjectVersion'");

        (await VersionAsync("GetObject", "people.csv", old)).IsError(404, "ObjectVersionNotFound");
        (await Dana.SendAsync("DeleteObject", Landing("secret"), query: $"versionId={old["version-id"]}")).IsError(404, "BucketNotFound");
        await Dana.OkAsync("DeleteObject", Landing("secret"));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    public async Task Pages_hold_each_version_once_even_while_they_are_deleted(int limit, bool deletes)
    {
        await SetVersioningAsync("Enabled");
        foreach (var name in "b a:b b é b a:b b".Split(' '))
        {
            await PutAsync(name, name);
        }

        await Admin.OkAsync("DeleteObject", Landing("a:b"));
        var (whole, paged, page) = (await VersionsAsync(""), new List<JsonObject>(), "");
        do
        {
            var answer = await Admin.SendAsync("ListObjectVersions", Landing(), query: $"limit={limit}&page={page}");
            foreach (var version in answer.Json.Objects("items"))
            {
                paged.Add(version);
                await Admin.OkAsync(deletes ? "DeleteObject" : "HeadBucket", deletes ? Landing(version.Text("name")!) : Landing(), query: $"versionId={version.Text("versionId")}");
            }

            page = answer["opc-next-page"];
        }
        while (page is not null);

        Assert.Equal(10, whole.Count);
        Assert.Equal(whole.Select(one => one.Text("versionId")), paged.Select(one => one.Text("versionId")));
        Assert.Equal(deletes ? 204 : 409, (await Admin.SendAsync("DeleteBucket", Landing())).Status);
    }

    [Fact]
    public async Task A_folder_of_deleted_objects_is_listed_and_keeps_its_bucket()
    {
        await SetVersioningAsync("Enabled");
        await Admin.OkAsync("DeleteObject", Landing("in/a.txt"));
        await Admin.OkAsync("DeleteObject", Landing("people.csv"));

        Assert.Equal(["in/"], (await Admin.OkAsync("ListObjectVersions", Landing(), query: "delimiter=/")).Texts("prefixes"));
        Assert.Empty((await Admin.OkAsync("ListObjects", Landing())).Objects("objects"));
        (await Admin.SendAsync("DeleteBucket", Landing())).IsError(409, "BucketNotEmpty", "versions");
        (await Admin.SendAsync("ListObjectVersions", Landing(), query: "page=ZnJvbTp4")).IsError(400, "InvalidParameter", "page");
    }

    [Fact]
    public async Task An_old_body_outlives_a_sweep_a_restart_and_a_snapshot_but_not_a_reset()
    {
        await SetVersioningAsync("Enabled");
        var old = await PutAsync("doc", "old body");
        await Admin.OkAsync("DeleteObject", Landing("doc"));
        Cloud.Cloud.Collector.Collect();
        await Cloud.RestartAsync();
        var snapshot = await Cloud.ControlAsync("GET snapshot");

        await Cloud.ControlAsync("POST reset");
        Cloud.Cloud.Collector.Collect();
        Assert.False(Cloud.Cloud.Blobs.Has(Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes("old body")))));

        Assert.Equal(200, (await Cloud.ControlAsync("PUT snapshot", snapshot.Bytes)).Status);
        Assert.Equal("old body", (await VersionAsync("GetObject", "doc", old)).Text);
        Assert.Equal(["doc:", "doc:8"], (await VersionsAsync("prefix=doc")).Select(Label));
    }

    internal override ServerOptions Configure(ServerOptions options) => options with { IsInMemory = false };

    private static string Label(JsonObject version) => $"{version.Text("name")}:{version.Integer("size")}";

    private Task<JsonNode> SetVersioningAsync(string versioning) => Admin.OkAsync("UpdateBucket", Landing(), new { versioning });

    private Task<List<JsonObject>> VersionsAsync(string query) => Admin.ListAsync("ListObjectVersions", Landing(), $"fields=size&{query}");

    private Task<Answer> VersionAsync(string operation, string name, Answer version) => Admin.SendAsync(operation, Landing(name), query: $"versionId={version["version-id"]}");
}
