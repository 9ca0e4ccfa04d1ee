using System.Text.Json;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>One file of an import: any number of JSON values, one after another, each from the OCI CLI or from Terraform.</summary>
internal sealed record ImportFile(string Name, string Text)
{
    /// <summary>A plan repeats each resource several times.</summary>
    public const int MaxBytes = 256 * 1024 * 1024;

    /// <exception cref="ScenarioException">The file is not JSON.</exception>
    public List<Thing> ReadThings(ImportNotes notes)
    {
        var values = Values();
        try
        {
            return [.. values.SelectMany(json => TerraformFile.Is(json) ? new TerraformThings(json, Name, notes).Read() : new CliThings(Name, notes).Read(json))];
        }
        catch (InvalidOperationException)
        {
            throw new ScenarioException(new Place(Name, 0, 0), "this is not valid JSON: a text holds half of a surrogate pair");
        }
    }

    private List<JsonElement> Values()
    {
        try
        {
            return [.. JsonSequence.Parse(JsonSequence.ToUtf8(Text))];
        }
        catch (JsonException malformed)
        {
            var lines = new LineIndex(Text);
            var (position, message) = JsonSequence.Describe(lines, malformed);
            throw new ScenarioException(new Place(Name, position.Line, position.Column), Cause(lines.Line(position.Line).Trim().ToString()) ?? message);
        }
    }

    private string? Cause(string line) => line switch
    {
        _ when Starts(line, "ServiceError", "RequestException", "ClientError", "Error:", "ERROR:", "Usage:", "Traceback") =>
            "this is an error that the command printed, not its result; mend the command and run it again",
        _ when Starts(line, "WARNING", "Warning") => "this is a warning that the command printed; heed it, and save only the standard output",
        _ when Starts(line, "+-") => "this is a table; run the command again without `--output table`",
        _ when Starts(line, "tenancies:", "seed:") => "this is a scenario already; give it to `serve --scenario`",
        _ when Starts(line, "resource ", "terraform ", "provider ", "variable ", "locals ", "module ", "data ", "Terraform ", "OpenTofu ") =>
            "this is Terraform's source or its text for people; give what `terraform show -json` prints",
        _ when Text.AsSpan().TrimStart() is not ['{' or '[', ..] => "this is not JSON; give what the OCI CLI or `terraform show -json` prints",
        _ => null,
    };

    private static bool Starts(string line, params string[] words) => words.Any(word => line.StartsWith(word, StringComparison.Ordinal));
}
