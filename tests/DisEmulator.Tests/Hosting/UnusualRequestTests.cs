using System.Text;
using DisEmulator.Hosting;
using DisEmulator.Tests.ObjectStorage;

namespace DisEmulator.Tests.Hosting;

public sealed class UnusualRequestTests : StorageTest
{
    private const string Object = "/n/acmens/b/landing/o/x";

    [Fact]
    public async Task Metadata_comes_back_in_the_bytes_that_were_sent_and_may_have_many_keys()
    {
        string[] metadata = ["opc-meta-latin: caf\u00E9", "opc-meta-utf: caf\u00C3\u00A9", .. Enumerable.Range(0, 250).Select(i => $"opc-meta-{i}: v")];

        Assert.StartsWith("HTTP/1.1 200", await Cloud.SendRawAsync($"PUT {Object}", [.. metadata, "User-Agent: Zo\u00EB"], "text"));

        Assert.Empty(metadata.Except((await Cloud.SendRawAsync($"GET {Object}", [])).Split("\r\n")));
    }

    [Fact]
    public void Any_bytes_of_a_header_survive_being_text()
    {
        var (encoding, random) = (HeaderText.For("opc-meta-a")!, new Random(7));
        byte[] likely = [0x41, 0x80, 0x9E, 0x9F, 0xA9, 0xBF, 0xC3, 0xE9, 0xED, 0xEF, 0xF0, 0xFF];
        for (var i = 0; i < 5000; i++)
        {
            var bytes = random.GetItems(likely, random.Next(8));
            Assert.Equal(bytes, encoding.GetBytes(encoding.GetString(bytes)));
        }

        Assert.Equal("café 😀", encoding.GetString(Encoding.UTF8.GetBytes("café 😀")));
    }

    [Fact]
    public async Task A_long_query_works_and_past_a_limit_the_answer_or_the_log_says_why()
    {
        string Filters(int count) => string.Join('&', Enumerable.Range(0, count).Select(i => $"identifier=A_RATHER_LONG_IDENTIFIER_OF_A_PROJECT_{i}"));

        Assert.Empty(await Admin.ListAsync("ListProjects", query: Filters(1000)));
        (await Admin.SendAsync("ListProjects", query: Filters(4000))).IsError(414, "RequestUriTooLong", "128 KiB");
        Assert.Matches("(?s)^HTTP/1.1 431.*1000 headers", await Cloud.SendRawAsync($"GET {Object}", Enumerable.Range(0, 1000).Select(i => $"h{i}: v")));
        Assert.StartsWith("HTTP/1.1 400", await Cloud.SendRawAsync($"GET {Object}", ["no colon secret"]));
        Assert.Contains("400 to a request that could not be read as HTTP: Invalid request header", Cloud.Log);
        Assert.DoesNotContain("secret", Cloud.Log);
    }

    [Fact]
    public async Task A_link_has_the_mapped_port_that_a_host_without_one_leaves_out()
    {
        const string Details = """{"name": "p", "accessType": "AnyObjectRead", "timeExpires": "2999-01-01T00:00:00Z"}""";
        Task<string> CreateAsync() => Cloud.SendRawAsync("POST /n/acmens/b/landing/p", ["Host: localhost", "Content-Type: application/json"], Details);

        Assert.Contains($"\"http://localhost:{Cloud.Server.Endpoint.Port}/p/", await CreateAsync());
        await Cloud.SendRawAsync("GET /_emulator/health", ["Host: localhost:32768"]);
        Assert.Contains("\"http://localhost:32768/p/", await CreateAsync());
        await Cloud.RestartAsync(options => options with { PublicUrl = new Uri("https://dis.example") });
        Assert.Contains("\"https://dis.example/p/", await CreateAsync());
    }
}
