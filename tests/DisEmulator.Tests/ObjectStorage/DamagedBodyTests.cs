using System.Security.Cryptography;
using System.Text;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class DamagedBodyTests : StorageTest
{
    [Theory]
    [InlineData(100, 0)]
    [InlineData(100, 100)]
    [InlineData(200_000, 200_000)]
    [InlineData(200_000, 200_001)]
    public async Task A_damaged_body_is_never_served_and_a_new_upload_mends_it(int size, int zeros)
    {
        var (text, control) = (new string('x', size), new ControlClient(Cloud.Server.Endpoint));
        await PutAsync("big", text);
        Assert.Equal(text, (await GetAsync("big")).Text);

        await File.WriteAllBytesAsync(Path.Combine(Cloud.Cloud.Blobs.Folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))), new byte[zeros]);

        (await GetAsync("big")).IsError(500, "InternalServerError", "the object 'big' is damaged");
        (await GetAsync("big", ("range", "bytes=0-9"))).IsError(500, "InternalServerError", "damaged");
        Assert.Contains("500 GetObject as admin: InternalServerError: The body of the object 'big' is damaged", Cloud.Log);
        Assert.Contains("'big' is damaged", (await Assert.ThrowsAsync<EmulatorException>(() => control.SaveSnapshotAsync(Stream.Null))).Message);

        await PutAsync("big", text);

        Assert.Equal(text, (await GetAsync("big")).Text);
    }

    [Theory]
    [InlineData(".")]
    [InlineData("..")]
    public async Task A_bucket_cannot_have_a_name_that_a_url_would_lose(string name) =>
        (await Admin.SendAsync("CreateBucket", [Space], new { name, compartmentId = Cloud.TenancyId })).IsError(400, "InvalidBucketName");
}
