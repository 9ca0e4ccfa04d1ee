using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace DisEmulator;

/// <summary>Sends requests to the control API, and turns whatever goes wrong into an <see cref="EmulatorException"/>.</summary>
internal sealed class ControlConnection(Uri endpoint, string? token, string? tenancy = null)
{
    // It holds connections and no state. Redirects stay off, so that the token goes to the endpoint alone.
    private static readonly HttpClient _http = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        ConnectTimeout = TimeSpan.FromSeconds(10),
        PooledConnectionIdleTimeout = TimeSpan.FromSeconds(5),
    })
    {
        Timeout = TimeSpan.FromMinutes(10),
    };

    public Uri Endpoint => endpoint;

    /// <summary>Without the final slash.</summary>
    public string Origin => endpoint.GetLeftPart(UriPartial.Authority);

    /// <summary>A route with those of the parameters that have a value.</summary>
    public static string Route(string route, params ReadOnlySpan<(string Name, string? Value)> parameters)
    {
        foreach (var (name, value) in parameters)
        {
            route += value is null ? "" : $"{(route.Contains('?', StringComparison.Ordinal) ? '&' : '?')}{name}={Uri.EscapeDataString(value)}";
        }

        return route;
    }

    public static HttpContent Json(JsonObject json) => new StringContent(json.ToJsonString(), Encoding.UTF8, "application/json");

    public ControlConnection ForTenancy(string name) => new(endpoint, token, name);

    public async Task<JsonObject> SendAsync(HttpMethod method, string route, HttpContent? content, CancellationToken cancellation)
    {
        JsonObject? answer = null;
        await ExchangeAsync(method, route, content, async body => answer = await ParseAsync(body, cancellation).ConfigureAwait(false), cancellation).ConfigureAwait(false);
        return answer ?? throw NoEmulator();
    }

    /// <summary>One member of the answer, or all of it where <paramref name="member"/> is null.</summary>
    public async Task<T> ReadAsync<T>(HttpMethod method, string route, HttpContent? content, string? member, JsonTypeInfo<T> type, CancellationToken cancellation)
    {
        var answer = await SendAsync(method, route, content, cancellation).ConfigureAwait(false);
        try
        {
            return (member is null ? answer : answer[member] ?? throw NoEmulator()).Deserialize(type)!;
        }
        catch (JsonException e)
        {
            throw NoEmulator(e);
        }
    }

    public async Task ExchangeAsync(HttpMethod method, string route, HttpContent? content, Func<HttpContent, Task> read, CancellationToken cancellation)
    {
        // Not disposed: that would close a stream which belongs to the caller.
        var request = new HttpRequestMessage(method, $"{Origin}/_emulator/{Route(route, ("tenancy", tenancy))}") { Content = content };
        request.Headers.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        request.Headers.ExpectContinue = content is StreamContent;
        try
        {
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation).ConfigureAwait(false);
            if (!response.IsSuccessStatusCode)
            {
                var error = await ParseAsync(response.Content, cancellation).ConfigureAwait(false);
                throw error?["message"] is JsonValue message ? new EmulatorException(message.ToString()) : NoEmulator();
            }

            await read(response.Content).ConfigureAwait(false);
        }
        catch (Exception e) when (e is HttpRequestException or HttpIOException || (e is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            throw new EmulatorException($"No emulator answers at {Origin} ({e.GetBaseException().Message.TrimEnd('.')}).", e);
        }
    }

    private static async Task<JsonObject?> ParseAsync(HttpContent content, CancellationToken cancellation)
    {
        try
        {
            return JsonNode.Parse(await content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false)) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private EmulatorException NoEmulator(Exception? cause = null) => new($"What answers at {Origin} is not dis-emulator's control API.", cause);
}
