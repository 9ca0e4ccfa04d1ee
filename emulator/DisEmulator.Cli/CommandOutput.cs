using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace DisEmulator.Cli;

/// <summary>Commands write here and never to the console, so that tests can run them in process.</summary>
internal static class CommandOutput
{
    // The relaxed encoder leaves a statement's quotes readable, and still escapes control characters.
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static TextWriter Output(this ParseResult parsed) => parsed.InvocationConfiguration.Output;

    public static TextWriter Error(this ParseResult parsed) => parsed.InvocationConfiguration.Error;

    public static void WriteJson(this TextWriter output, JsonNode json) => output.WriteLine(json.ToJsonString(Readable));
}
