namespace DisEmulator.Tests.ObjectStorage;

public sealed class UploadTests : StorageTest
{
    [Fact]
    public async Task Parts_are_joined_in_the_order_of_their_numbers()
    {
        var id = (await Admin.SendAsync(
            "CreateMultipartUpload", Landing(), new { @object = "big", metadata = new { owner = "dana" } }, headers: ("opc-checksum-algorithm", "CRC32C"))).Json.Text("uploadId");
        object[] partsToCommit = [await PartAsync(id, 10, "6789"), await PartAsync(id, 2, "12345")];
        await PartAsync(id, 3, "left out");
        Assert.Equal([2, 3, 10], (await Admin.ListAsync("ListMultipartUploadParts", Landing("big"), $"uploadId={id}")).Select(part => part.Integer("partNumber")));
        (await GetAsync("big")).IsError(404, "ObjectNotFound");

        await Admin.OkAsync("CommitMultipartUpload", Landing("big"), new { partsToCommit, partsToExclude = new[] { 3 } }, $"uploadId={id}");

        var got = await GetAsync("big");
        Assert.Equal(("123456789", "dana", "4waSgw==", null), (got.Text, got["opc-meta-owner"], got["opc-content-crc32c"], got["content-md5"]));
        Assert.Empty(await Admin.ListAsync("ListMultipartUploads", Landing()));
    }

    [Fact]
    public async Task A_commit_must_account_for_each_part_as_it_is_now()
    {
        var id = await StartAsync();
        var stale = await PartAsync(id, 1, "old");
        var (one, two) = (await PartAsync(id, 1, "new"), await PartAsync(id, 2, "!"));
        Task<Answer> Commit(params object[] partsToCommit) => Admin.SendAsync("CommitMultipartUpload", Landing("big"), new { partsToCommit }, $"uploadId={id}");

        (await Commit(stale, two)).IsError(400, "InvalidUploadPart", "etag of part 1");
        (await Commit(one)).IsError(400, "InvalidUploadPart", "Part 2 must be in");
        (await Commit(one, one, two)).IsError(400, "InvalidUploadPart", "more than once");
        (await Commit(one, two, new { partNum = 3, etag = "x" })).IsError(400, "InvalidUploadPart", "Part 3 has not");
        (await Commit()).IsError(400, "InvalidUploadPart", "at least one");
        Assert.Equal(200, (await Commit(one, two)).Status);
        (await Commit(one, two)).IsError(404, "NoSuchUpload");
    }

    [Fact]
    public async Task An_upload_is_found_only_under_the_name_that_the_gate_saw()
    {
        var id = await StartAsync();
        await Cloud.GrantAsync("allow group team to manage objects in tenancy where target.object.name = 'mine'");

        (await Dana.SendAsync("UploadPart", Landing("mine"), "x", $"uploadId={id}&uploadPartNum=1")).IsError(404, "NoSuchUpload");
        (await Dana.SendAsync("AbortMultipartUpload", Landing("mine"), query: $"uploadId={id}")).IsError(404, "NoSuchUpload");
        (await Admin.SendAsync("UploadPart", Landing("big"), "x", $"uploadId={id}&uploadPartNum=10001")).IsError(400, "InvalidParameter", "uploadPartNum");
    }

    private async Task<string?> StartAsync() => (await Admin.OkAsync("CreateMultipartUpload", Landing(), new { @object = "big" })).Text("uploadId");

    private async Task<object> PartAsync(string? id, int partNum, string text) =>
        new { partNum, etag = (await Admin.SendAsync("UploadPart", Landing("big"), text, $"uploadId={id}&uploadPartNum={partNum}"))["etag"] };
}
