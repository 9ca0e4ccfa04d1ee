using System.Runtime.Versioning;

namespace DisEmulator.Tests.Store;

[UnsupportedOSPlatform("windows")]
public class PrivacyTests
{
    private const UnixFileMode ReadByOthers = UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    [Fact]
    public async Task Keys_and_content_are_the_owners_alone_also_where_an_earlier_release_left_them_open()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { IsInMemory = false });
        await cloud.Admin.OkAsync("CreateBucket", ["acmens"], new { name = "b", compartmentId = cloud.TenancyId });
        await cloud.Admin.OkAsync("PutObject", ["acmens", "b", "o"], "text");
        List<string> Paths() => [.. Directory.EnumerateFileSystemEntries(cloud.Cloud.Data.Path, "*", SearchOption.AllDirectories)];
        IEnumerable<string> Readable() => Paths().Where(path => (File.GetUnixFileMode(path) & ReadByOthers) != 0).Select(path => Path.GetFileName(path));
        string[] harmless = [".gitignore", "lock", "oci"];

        Assert.Contains(Paths(), path => path.EndsWith("store-log.db", StringComparison.Ordinal));
        Assert.Empty(Readable().Except(harmless));

        Paths().ForEach(path => File.SetUnixFileMode(path, File.GetUnixFileMode(path) | ReadByOthers));
        await cloud.RestartAsync();

        Assert.Empty(Readable().Except(harmless));
        Assert.Equal("text", (await cloud.Admin.SendAsync("GetObject", ["acmens", "b", "o"])).Text);
    }
}
