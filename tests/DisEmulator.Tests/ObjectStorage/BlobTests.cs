using System.Security.Cryptography;
using System.Text;
using DisEmulator.Hosting;
using DisEmulator.ObjectStorage;
using DisEmulator.ObjectStorage.Blobs;

namespace DisEmulator.Tests.ObjectStorage;

public sealed class BlobTests : StorageTest
{
    private BlobStore Blobs => Cloud.Cloud.Blobs;

    [Fact]
    public async Task A_body_goes_with_the_last_object_that_has_it()
    {
        await PutAsync("one", "twin");
        await PutAsync("two", "twin");
        await PutAsync("spoilt", "refused", ("content-md5", "AAAA"));

        await Admin.OkAsync("DeleteObject", Landing("one"));
        Assert.Equal((true, false), (Survives("twin"), Survives("refused")));
        await PutAsync("two", "other");
        Assert.False(Survives("twin"));
    }

    [Fact]
    public async Task Bodies_outlive_a_restart_and_those_of_the_scenario_outlive_their_objects()
    {
        await PutAsync("kept", "for good");
        await Admin.OkAsync("DeleteObject", Landing("in/a.txt"));
        Assert.True(Survives("a"));

        await Cloud.RestartAsync();
        Assert.True(Survives("a"));
        Assert.Equal("for good", (await GetAsync("kept")).Text);

        await Cloud.Cloud.Seeder.ApplyAsync();
        Assert.False(Survives("for good"));
        Assert.Equal("a", (await GetAsync("in/a.txt")).Text);
    }

    [Fact]
    public async Task A_run_in_memory_leaves_stored_bodies_alone_and_takes_its_own_away()
    {
        await PutAsync("kept", "for good");
        await Cloud.RestartAsync(options => options with { IsInMemory = true });
        var temporary = Blobs.Folder;
        Assert.False(Survives("for good"));

        await Cloud.RestartAsync(Configure);

        Assert.Equal("for good", (await GetAsync("kept")).Text);
        Assert.False(Directory.Exists(temporary));
    }

    [Fact]
    public async Task A_body_is_kept_while_it_is_uncommitted_or_held()
    {
        using (Add("in flight"))
        {
            Assert.True(Survives("in flight"));
        }

        using (Blobs.Hold())
        {
            await Blobs.AddAsync(HashOf("loading"), new MemoryStream("loading"u8.ToArray()));
            await Assert.ThrowsAsync<InvalidDataException>(() => Blobs.AddAsync(HashOf("loading"), new MemoryStream("damaged"u8.ToArray())));
            Assert.True(Survives("loading"));
        }

        Assert.Equal((false, false), (Survives("in flight"), Survives("loading")));
        Assert.Null(Blobs.Open("../lock"));
    }

    [Fact]
    public void A_body_that_arrives_during_a_sweep_is_spared()
    {
        Blobs.Sweep(() =>
        {
            Add("late").Dispose();
            return [];
        });

        Assert.True(File.Exists(Path.Combine(Blobs.Folder, HashOf("late"))));
    }

    [Fact]
    public async Task A_download_survives_the_replacement_of_its_object()
    {
        await PutAsync("busy", "first");
        var slow = new Work(Cloud.Cloud.Clients, "") { Moment = Cloud.Cloud.Store.Moment };
        var bucket = Bucket.Get(slow.State, Space, "landing");
        using var begun = new StreamReader(Cloud.Cloud.Bodies.Open(slow, bucket, "busy").Body);

        await PutAsync("busy", "second");
        Assert.False(Survives("first"));

        using var late = new StreamReader(Cloud.Cloud.Bodies.Open(slow, bucket, "busy").Body);
        Assert.Equal(("first", "second"), (await begun.ReadToEndAsync(), await late.ReadToEndAsync()));
    }

    internal override ServerOptions Configure(ServerOptions options) => options with { IsInMemory = false };

    private static string HashOf(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private Blob Add(string text)
    {
        using var writer = Blobs.Create();
        writer.Write(Encoding.UTF8.GetBytes(text));
        return writer.Finish();
    }

    private bool Survives(string text)
    {
        Cloud.Cloud.Collector.Collect();
        return File.Exists(Path.Combine(Blobs.Folder, HashOf(text)));
    }
}
