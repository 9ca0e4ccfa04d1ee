using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace DisEmulator.Tests.Control;

public class SnapshotTests
{
    private const string WithBucket = TestCloud.Small + "\n    buckets: [{name: files, compartment: dev, objects: {a.csv: first}}]";

    [Fact]
    public async Task Another_emulator_takes_over_objects_bodies_the_clock_and_unfinished_work()
    {
        await using var first = await TestCloud.StartAsync(WithBucket, options => options with { Pace = Pace.Manual });
        await using var second = await TestCloud.StartAsync("tenancies: [{name: old}]", options => options with { Pace = Pace.Manual, IsInMemory = false });
        var time = await first.Control().AdvanceClockAsync(TimeSpan.FromDays(9));
        var project = await first.Admin.SendAsync("CreateProject", body: new { name = "Line\nbreak É", identifier = "A" });
        await first.As("admin", "other").OkAsync("StopWorkspace");
        using var snapshot = new MemoryStream();
        await first.Control().SaveSnapshotAsync(snapshot);
        snapshot.Position = 0;

        await second.Control().LoadSnapshotAsync(snapshot);

        Assert.Equal((time, true), (second.Cloud.Clock.GetUtcNow(), snapshot.CanRead));
        Assert.Contains("[dana]", await File.ReadAllTextAsync(second.Cloud.Data.ConfigFile));
        await second.Control().AdvanceClockAsync(TimeSpan.FromMinutes(1));
        await second.RestartAsync();
        var read = await second.Admin.SendAsync("GetProject", [project.Json.Text("key")]);
        Assert.Equal((project.Text, project["etag"]), (read.Text, read["etag"]));
        Assert.Equal("first", (await second.Admin.SendAsync("GetObject", ["acmens", "files", "a.csv"])).Text);
        Assert.Equal("STOPPED", (await second.As("admin", "other").OkAsync("GetWorkspace")).Text("lifecycleState"));
        Assert.Equal("acme", Assert.Single(await second.Control().GetTenanciesAsync()).Name);
    }

    [Fact]
    public async Task A_damaged_or_newer_snapshot_is_refused_and_changes_nothing()
    {
        await using var cloud = await TestCloud.StartAsync(WithBucket);
        var whole = (await cloud.ControlAsync("GET snapshot")).Bytes;
        await cloud.Admin.MakeProjectAsync("LATER");
        var before = cloud.Cloud.Store.State;
        (byte[] Bytes, string Cause)[] cases =
        [
            ([], "not a whole snapshot"),
            (whole[..^30], "not a whole snapshot"),
            (Changed(whole, "manifest", _ => null), "no manifest.json"),
            (Changed(whole, "manifest", text => text.Replace("\"version\":", "\"version\":9")), "Upgrade"),
            (Changed(whole, "documents", text => text.Replace("dana", "dina")), "checksum"),
            (Changed(whole, "documents", text => text[..^1]), "cut short"),
            (Changed(whole, "documents", _ => new string(' ', 20_000_000)), "longer than any"),
            (Changed(whole, "documents", text => text + text, isHashRenewed: true), "out of order"),
            (Changed(whole, "documents", text => text[(text.IndexOf('\n') + 1)..], isHashRenewed: true), "do not fit together"),
            (Changed(whole, "bodies", _ => "other"), "is damaged"),
            (Changed(whole, "bodies", _ => null), "no bodies/"),
        ];

        foreach (var (bytes, cause) in cases)
        {
            (await cloud.ControlAsync("PUT snapshot", bytes)).IsError(400, "InvalidSnapshot", cause);
            Assert.Same(before, cloud.Cloud.Store.State);
        }

        Assert.Empty(Directory.GetFiles(cloud.Cloud.Data.Path, "*.tmp"));
    }

    [Fact]
    public async Task No_changed_byte_gives_another_state_or_an_internal_error()
    {
        await using var cloud = await TestCloud.StartAsync(WithBucket);
        var whole = (await cloud.ControlAsync("GET snapshot")).Bytes;
        string[] Lines() => [.. cloud.Cloud.Store.State.Documents.Select(document => Encoding.UTF8.GetString(DocumentCodec.Encode(document))).Order()];
        var (lines, random) = (Lines(), new Random(7));

        // The zip's directory, at the end, is where a change is least likely to meet a checksum.
        foreach (var at in Enumerable.Range(0, 150).Select(i => whole.Length - 1 - random.Next(i % 2 == 0 ? 300 : whole.Length)))
        {
            var bytes = whole.ToArray();
            bytes[at] ^= (byte)(1 + random.Next(255));
            var answer = await cloud.ControlAsync("PUT snapshot", bytes);
            Assert.True(answer.Status is 200 or 400 or 413, $"byte {at}: {answer.Text}{cloud.Log}");
            Assert.Equal(lines, Lines());
        }
    }

    private static byte[] Changed(byte[] snapshot, string entryName, Func<string, string?> change, bool isHashRenewed = false)
    {
        static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        using var source = new ZipArchive(new MemoryStream(snapshot));
        var texts = source.Entries.ToDictionary(entry => entry.FullName, string? (entry) => new StreamReader(entry.Open()).ReadToEnd());
        var (name, old) = texts.First(entry => entry.Key.StartsWith(entryName, StringComparison.Ordinal));
        texts[name] = change(old!);
        texts["manifest.json"] = isHashRenewed ? texts["manifest.json"]!.Replace(Hash(old!), Hash(texts[name]!)) : texts["manifest.json"];

        using var changed = new MemoryStream();
        using (var zip = new ZipArchive(changed, ZipArchiveMode.Create))
        {
            foreach (var (key, text) in texts.Where(entry => entry.Value is not null))
            {
                using var writer = new StreamWriter(zip.CreateEntry(key, CompressionLevel.Fastest).Open());
                writer.Write(text);
            }
        }

        return changed.ToArray();
    }
}
