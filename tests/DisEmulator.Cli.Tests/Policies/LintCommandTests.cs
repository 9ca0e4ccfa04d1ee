using System.Text;
using DisEmulator.SeedData.Tests;

namespace DisEmulator.Cli.Tests.Policies;

public sealed class LintCommandTests : IDisposable
{
    private const string Faulty = """
        # Readers
        allow group a to mange dis-family in tenancy

        allow group a to read dis-family in tenancy
            where request.region = 'us-ashburn-1'
        allow group b to read objects in tenancy where target.bucket.name = ‘x’
        """;

    private readonly TemporaryDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Fact]
    public async Task A_finding_shows_its_line_with_the_span_underlined()
    {
        var path = _directory.Write("p.txt", "allow group a to read dis-family in tenancy\n\twhere request.region = 'us-ashburn-1'\n");

        var run = await CommandRun.Of("policy", "lint", path);

        Assert.Equal((0, $"""
            {path}:2:25: warning: `request.region` is a three-letter key, so it never equals `us-ashburn-1` [region-name]
             2 |  where request.region = 'us-ashburn-1'
               |                         ^^^^^^^^^^^^^^
               = help: write 'IAD'

            1 statement, 0 errors, 1 warning

            """), (run.ExitCode, run.Output));
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    public async Task One_run_finds_every_error_however_the_file_was_saved(string encodingName, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var path = _directory.Write("p.txt", [.. encoding.GetPreamble(), .. encoding.GetBytes(Faulty.ReplaceLineEndings(lineEnd))]);

        var run = await CommandRun.Of("policy", "lint", path, "--format", "json");

        Assert.Equal((1, 3), (run.ExitCode, (int)run.Json["statements"]!));
        Assert.Equal(["error 2:18", "warning 5:28", "error 6:69"], run.Json["findings"]!.AsArray().Select(f => $"{f!["severity"]} {f["line"]}:{f["column"]}"));
        Assert.Contains("U+2018", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"data": [{"name": "p", "statements": ["allow group a to read objects in tenancy"]}, {"name": "q", "statements": ["allow"]}]}""", 1, "2 statements, 1 error")]
    [InlineData("""{"data": [""", 1, "0 statements, 1 error")]
    [InlineData("define tenancy p as ${tenancy:partner}\nendorse group a to read objects in tenancy p", 0, "2 statements, 0 errors, 0 warnings")]
    [InlineData("", 0, "0 statements, 0 errors")]
    [InlineData("tenancies:\n  - name: acme", 2, "this is a scenario")]
    public async Task Only_an_error_is_a_no(string text, int exitCode, string words)
    {
        var run = await CommandRun.Of("policy", "lint", _directory.Write("p", text));

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(words, run.Output + run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_file_that_cannot_be_read_is_named()
    {
        var run = await CommandRun.Of("policy", "lint", "no-such-1.txt", "no-such-2.txt");

        Assert.Equal((2, "", "no-such-1.txt: there is no such file\nno-such-2.txt: there is no such file\n"), (run.ExitCode, run.Output, run.Error));
    }
}
