using System.Text;
using CsCheck;
using DisEmulator.ObjectStorage;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class ObjectTests : StorageTest
{
    [Fact]
    public async Task An_object_comes_back_with_its_headers_and_cannot_run_as_a_page()
    {
        var put = await PutAsync("page.html", "123456789", ("content-type", "text/html"), ("Opc-Meta-Owner", "dana"), ("opc-checksum-algorithm", "CRC32C"));

        var got = await GetAsync("page.html", ("opc-client-request-id", "mine"));

        Assert.Equal(("123456789", "text/html", "dana", put["etag"]), (got.Text, got["content-type"], got["opc-meta-owner"], got["etag"]));
        Assert.Equal(("sandbox", "nosniff", "mine"), (got["content-security-policy"], got["x-content-type-options"], got["opc-client-request-id"]));
        Assert.Equal(("JfnnlDI7RTiF9RgfG2JNCw==", "4waSgw=="), (got["content-md5"], got["opc-content-crc32c"]));
        Assert.Equal(304, (await GetAsync("page.html", ("if-none-match", put["etag"]))).Status);
        Assert.Equal("9", (await Admin.SendAsync("HeadObject", Landing("page.html")))["content-length"]);
    }

    [Fact]
    public async Task A_range_gives_just_those_bytes()
    {
        await PutAsync("digits", "0123456789");
        (string Range, int Status, string Text, string? ContentRange)[] cases =
        [
            ("bytes=2-4", 206, "234", "bytes 2-4/10"), ("bytes=7-", 206, "789", "bytes 7-9/10"), ("bytes=-2", 206, "89", "bytes 8-9/10"),
            ("bytes=8-99", 206, "89", "bytes 8-9/10"), ("bytes=-99", 206, "0123456789", "bytes 0-9/10"), ("lines=1-2", 200, "0123456789", null),
        ];
        foreach (var expected in cases)
        {
            var got = await GetAsync("digits", ("range", expected.Range));
            Assert.Equal(expected, (expected.Range, got.Status, got.Text, got["content-range"]));
        }

        (await GetAsync("digits", ("range", "bytes=10-"))).IsError(416, "InvalidRange");
    }

    [Fact]
    public async Task A_name_is_never_a_path()
    {
        foreach (var name in new[] { "../../escape", "/rooted", "a//b/", "a\\b", "100% ?#+&", "größe/😀", new string('n', 1024) })
        {
            Assert.Equal(200, (await PutAsync(name, name)).Status);
            Assert.Equal(name, (await GetAsync(name)).Text);
        }

        Assert.All(Directory.GetFileSystemEntries(Cloud.Cloud.Blobs.Folder), file => Assert.Matches("^[0-9a-f]{64}$", Path.GetFileName(file)));
        (await PutAsync(new string('é', 513), "")).IsError(400, "InvalidObjectName");
        (await PutAsync("two\nlines", "")).IsError(400, "InvalidObjectName");
    }

    [Fact]
    public async Task A_failed_condition_or_checksum_changes_nothing()
    {
        (await PutAsync("in/a.txt", "b", ("if-none-match", "*"))).IsError(412, "IfNoneMatchFailed");
        (await PutAsync("in/a.txt", "b", ("if-match", "stale"))).IsError(412, "IfMatchFailed");
        (await PutAsync("in/a.txt", "b", ("content-md5", "JfnnlDI7RTiF9RgfG2JNCw=="))).IsError(400, "UnmatchedContentMD5");
        (await PutAsync("in/a.txt", "b", ("opc-checksum-algorithm", "SHA256"), ("opc-content-sha256", "AAAA"))).IsError(400, "UnmatchedContentSHA256");
        (await Admin.SendAsync("DeleteObject", Landing("in/a.txt"), headers: ("if-match", "stale"))).IsError(412, "IfMatchFailed");
        (await Admin.SendAsync("RenameObject", Landing(), new { sourceName = "people.csv", newName = "in/a.txt", newObjIfNoneMatchETag = "*" }))
            .IsError(412, "IfNoneMatchFailed");

        Assert.Equal("a", (await GetAsync("in/a.txt")).Text);
    }

    [Fact]
    public async Task Text_that_would_break_a_header_is_refused()
    {
        (await Admin.SendAsync("GetObject", Landing("people.csv"), query: "httpResponseContentType=a%0D%0Ax:y")).IsError(400, "InvalidParameter", "control");
        (await Admin.SendAsync("CreateMultipartUpload", Landing(), """{"object": "o", "metadata": {"a: b": "c"}}""")).IsError(400, "InvalidParameter", "key");
        (await Admin.SendAsync("CreateMultipartUpload", Landing(), new { @object = "o", contentType = "a\nb" })).IsError(400, "InvalidParameter", "control");

        var named = await Admin.SendAsync("GetObject", Landing("people.csv"), query: "httpResponseContentDisposition=attachment;filename=gr%C3%B6%C3%9Fe");
        Assert.Equal("attachment;filename=größe", Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(named["content-disposition"]!)));
    }

    [Fact]
    public async Task An_archived_object_cannot_be_read()
    {
        await PutAsync("cold", "x", ("storage-tier", "Archive"));

        (await GetAsync("cold")).IsError(409, "NotRestored");
        Assert.Equal("Archived", (await Admin.SendAsync("HeadObject", Landing("cold")))["archival-state"]);
    }

    [Fact]
    public async Task A_list_pages_through_objects_and_folders_and_shows_only_the_fields_asked_for()
    {
        foreach (var name in new[] { "in/b/1", "in/b/2", "in/c", "in/d/1" })
        {
            await PutAsync(name, "xy");
        }

        var first = await Admin.OkAsync("ListObjects", Landing(), query: "prefix=in/&delimiter=/&limit=2");
        var rest = await Admin.OkAsync("ListObjects", Landing(), query: $"prefix=in/&delimiter=/&fields=SIZE&start={first.Text("nextStartWith")}");

        Assert.Equal("""{"objects":[{"name":"in/a.txt"}],"prefixes":["in/b/"],"nextStartWith":"in/c"}""", first.ToJsonString());
        Assert.Equal("""{"objects":[{"name":"in/c","size":2}],"prefixes":["in/d/"]}""", rest.ToJsonString());
        (await Admin.SendAsync("ListObjects", Landing(), query: "delimiter=-")).IsError(400, "InvalidParameter", "delimiter");
        (await Admin.SendAsync("ListObjects", Landing(), query: "fields=colour")).IsError(400, "InvalidParameter", "fields");
    }

    [Fact]
    public void A_query_agrees_with_a_plain_filter_over_names_in_the_order_of_their_bytes()
    {
        var bucket = Bucket.Get(Cloud.Cloud.Store.State, Space, "landing");
        var text = Gen.OneOf("a", "B", "/", "é", "\uFFFD", "😀").Array[0, 3].Select(string.Concat);
        var byBytes = Comparer<string>.Create((a, b) => Encoding.UTF8.GetBytes(a).AsSpan().SequenceCompareTo(Encoding.UTF8.GetBytes(b)));
        Gen.Select(text.Where(name => name != "").HashSet[0, 30], text, text, text, Gen.Bool).Sample(
            (names, prefix, after, end, isDelimited) =>
            {
                var state = Cloud.Cloud.Store.State.With(StoredObject.Kind, bucket.Id, DocumentSet.Of(
                    [.. names.Select((name, i) => bucket.Holding(StoredObject.Kind, name, []) with { Identifier = StoredObject.SortKey(name), Sequence = i + 1 })]));
                var query = new ObjectQuery { Prefix = prefix, StartAfter = after, End = end == "" ? null : end, IsDelimited = isDelimited };

                var expected = names.Order(byBytes)
                    .Where(name => name.StartsWith(prefix, StringComparison.Ordinal) && byBytes.Compare(name, after) > 0 && (end == "" || byBytes.Compare(name, end) < 0))
                    .Select(name => isDelimited && name.IndexOf('/', prefix.Length) is >= 0 and var slash ? name[..(slash + 1)] : name);
                Assert.Equal(expected.Distinct(), query.Run(state, bucket).Select(item => item.Name));
            },
            seed: "0000000000a1",
            iter: 500,
            threads: 1);
    }
}
