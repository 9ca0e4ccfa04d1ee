using System.Text;
using LiteDB;

namespace DisEmulator.Tests.Store;

public sealed class LiteDbFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dis-emulator-test-");

    private string Path => System.IO.Path.Combine(_folder.FullName, "store.db");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_damaged_file_is_refused_untouched_unless_all_its_objects_still_read_the_same()
    {
        var whole = Fill(60);
        var (original, random, refused) = (File.ReadAllBytes(Path), new Random(11), 0);
        for (var round = 0; round < 300; round++)
        {
            var bytes = original[..(round % 10 == 0 ? random.Next(original.Length) : original.Length)];
            var at = random.Next(bytes.Length);
            random.NextBytes(bytes.AsSpan(at, Math.Min(1 << random.Next(9), bytes.Length - at)));
            File.WriteAllBytes(Path, bytes);
            try
            {
                Assert.Equal(whole, Read());
            }
            catch (EmulatorException e)
            {
                refused++;
                Assert.Matches("^[^\n]*(is damaged|format version).*--data-dir.$", e.Message);
            }

            Assert.Equal(bytes, File.ReadAllBytes(Path));
            Assert.Single(_folder.GetFiles());
        }

        Assert.InRange(refused, 100, 300);
    }

    [Fact]
    public void A_file_from_a_newer_release_is_refused_untouched()
    {
        Fill(1);
        using (var database = new LiteDatabase(Path))
        {
            database.UserVersion = DocumentCodec.FormatVersion + 1;
            database.Checkpoint();
        }

        var before = File.ReadAllBytes(Path);
        Assert.Contains("Upgrade dis-emulator", Assert.Throws<EmulatorException>(Read).Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Fact]
    public void The_log_stays_bounded()
    {
        using var file = new LiteDbFile(Path);
        file.Load();
        file.Commit([new Change(Numbered(1, 1), ChangeKind.Added)]);
        for (var i = 0; i < 50; i++)
        {
            file.Commit([new Change(Numbered(1, 1_000_000), ChangeKind.Replaced)]);
            Assert.InRange(new FileInfo(LiteDbReader.LogOf(Path)).Length, 0, LiteDbFile.LargestLog);
        }
    }

    private static Document Numbered(int number, int size) => new()
    {
        Kind = "thing",
        Scope = "here",
        Key = $"{number}",
        TenancyId = "t",
        Sequence = number,
        Json = new JsonObject { ["text"] = new string('x', size) }.ToUtf8(),
    };

    private List<string> Fill(int count)
    {
        using (var file = new LiteDbFile(Path))
        {
            file.Load();
            file.Commit(Enumerable.Range(1, count).Select(number => new Change(Numbered(number, number * 20), ChangeKind.Added)));
        }

        var lines = Read();
        Assert.Equal(count, lines.Count);
        return lines;
    }

    private List<string> Read()
    {
        using var file = new LiteDbFile(Path);
        return [.. file.Load().Select(document => Encoding.UTF8.GetString(DocumentCodec.Encode(document)))];
    }
}
