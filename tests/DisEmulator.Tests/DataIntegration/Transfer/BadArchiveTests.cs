using System.IO.Compression;
using DisEmulator.DataIntegration.Transfer.Archives;
using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Transfer.Transfers;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed class BadArchiveTests() : CloudTest(Scenario)
{
    private const string Manifest = "{'version': 'V1', 'objects': ['/Objects/p.json']}";

    private static readonly string _project = Archived("USER_PROJECT", "P");

    [Fact]
    public async Task Each_fault_fails_the_request_with_its_cause_and_imports_nothing()
    {
        var flipped = Zip([("top/manifest.json", Manifest), ("top/Objects/p.json", _project)], CompressionLevel.NoCompression);
        flipped[flipped.AsSpan().IndexOf("\"name\": \"P"u8) + 9] = (byte)'Q';
        var application = Archived("INTEGRATION_APPLICATION", "A");
        (byte[] Zip, string Cause)[] cases =
        [
            ([], "not a zip"),
            (Archive(_project)[..^30], "not a zip"),
            (flipped, "'top/Objects/p.json' is damaged"),
            (Zip([("manifest.json", Manifest), ("Objects/p.json", _project)]), "one top folder"),
            (Zip([("top/manifest.json", Manifest)]), "does not hold 'top/Objects/p.json'"),
            (Zip([("top/manifest.json", Manifest), ("top/manifest.json", Manifest)]), "twice"),
            (Zip([("top/manifest.json", "{'version': 'V2', 'objects': []}")]), "version must be V1"),
            (Zip([("top/manifest.json", "{'version': 'V1', 'objects': [1]}")]), "list of paths"),
            (Zip([("top/manifest.json", "{'version': 'V1', 'objects': [], 'modelVersionMap': {'PIPELINE': '1'}}")]), "modelVersionMap"),
            (Archive(_project, "{"), "not a valid JSON object"),
            (Archive(_project, new string(' ', 17 << 20)), "16 MiB"),
            (Archive(_project, _project), "the same key"),
            (Archive(_project, Archived("TASK_RUN", "R")), "modelType is 'TASK_RUN'"),
            (Archive(_project, "{'modelType': 'FOLDER', 'key': 'k'}"), "name must have"),
            (Archive(_project, Archived("DATA_FLOW", "F", "P", ", 'nodes': 3")), "nodes must be"),
            (Archive(_project, Archived("PIPELINE", "L", "P", ", 'nodes': [{'modelType': 'START_OPERATOR'}]")), "wrapped in a node"),
            (Archive(_project, Archived("FOLDER", "A", "B"), Archived("FOLDER", "B", "A")), "inside itself"),
            (Archive(_project, Archived("DATA_FLOW", "lower", "P")), "The data flow lower cannot be stored: identifier"),
            (Archive(_project, Archived("ORACLEDB_CONNECTION", "C", "gone")), "What holds the connection C"),
            (Archive(_project, Archived("SCHEDULE", "S", "gone")), "The application of the schedule S"),
            (Archive(_project, application, Archived("INTEGRATION_TASK", "T", "A", ", 'dataFlow': {'key': 'gone'}")), "The task T cannot be published"),
        ];

        foreach (var (zip, cause) in cases)
        {
            await Admin.UploadAsync(zip);
            (await Admin.ImportAsync()).FailedWith(cause);
        }

        (await Admin.ImportAsync("'fileName': 'none.zip'")).FailedWith("'none.zip' was not found");
        Assert.Single(await Admin.ListAsync("ListProjects"));
        Assert.Single(await Admin.ListAsync("ListApplications"));
    }

    [Fact]
    public void Unpacking_is_bounded_in_count_and_in_total_size()
    {
        var many = Zip(Enumerable.Range(0, BoundedZip.MaxEntries + 1).Select(i => ($"{i}", "")), CompressionLevel.NoCompression);
        Assert.Contains("50000 entries", Assert.Throws<InvalidDataException>(() => new BoundedZip(new MemoryStream(many))).Message);

        // The stated size counts, so the same file read again and again stands for many.
        var lying = Zip([("f", "{}")]);
        BitConverter.GetBytes(16 << 20).CopyTo(lying, lying.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        using var zip = new BoundedZip(new MemoryStream(lying));
        var messages = Enumerable.Range(0, 9).Select(_ => Assert.Throws<InvalidDataException>(() => zip.ReadJson("f")).Message).ToList();
        Assert.All(messages[..8], message => Assert.Contains("damaged", message));
        Assert.Contains("128 MiB", messages[8]);
    }

    [Fact]
    public void Random_damage_is_refused_or_changes_no_object()
    {
        var (whole, random) = (Archive(_project, Archived("FOLDER", "F", "P")), new Random(4));
        string Read(byte[] zip) => string.Concat(ArchiveReader.Read(new MemoryStream(zip), FileName).Select(parcel => parcel.Json.ToJsonString()));
        var expected = Read(whole);

        for (var i = 0; i < 2000; i++)
        {
            var damaged = whole.ToArray();
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            var failure = Record.Exception(() => Assert.Equal(expected, Read(damaged)));
            Assert.True(failure is null or ServiceException { Status: 400 }, $"{failure}");
        }
    }
}
