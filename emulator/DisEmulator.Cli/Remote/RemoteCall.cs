using System.CommandLine;

namespace DisEmulator.Cli.Remote;

/// <summary>One run of a <see cref="RemoteCommand"/>.</summary>
internal sealed record RemoteCall(ParseResult Parsed, ControlConnection Connection, bool IsJson, CancellationToken Cancellation)
{
    public Task<JsonObject> GetAsync(string route, params ReadOnlySpan<(string Name, string? Value)> parameters) =>
        Connection.SendAsync(HttpMethod.Get, ControlConnection.Route(route, parameters), null, Cancellation);

    /// <summary>Prints the answer in the format that was asked for.</summary>
    public int Answer(JsonNode json, string text, int exitCode = ExitCode.Yes)
    {
        if (IsJson)
        {
            Parsed.Output().WriteJson(json);
        }
        else if (text.Length > 0)
        {
            Parsed.Output().WriteLine(text);
        }

        return exitCode;
    }
}
