using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using DisEmulator.Hosting;
using DisEmulator.Tests.Contract;

namespace DisEmulator.Tests.Support;

/// <summary>Calls operations by name over HTTP, as one principal. A successful answer that breaks the contract fails the test.</summary>
internal sealed partial record TestClient(TestCloud Cloud, string Principal, string? WorkspaceId)
{
    /// <summary>Oracle's Python SDK leaves the slashes of a key as they are.</summary>
    public bool EscapesSlashes { get; init; } = true;

    /// <param name="operation">The API's name for it.</param>
    /// <param name="keys">The path's parameters in order, without <c>{workspaceId}</c>.</param>
    /// <param name="body">JSON text, an <see cref="HttpContent"/>, or anything to serialize.</param>
    /// <param name="query">Without the question mark.</param>
    /// <param name="headers">Further headers.</param>
    public async Task<Answer> SendAsync(
        string operation, string?[]? keys = null, object? body = null, string? query = null, params (string Name, string? Value)[] headers)
    {
        var route = OperationCatalog.Get(operation).Route!;
        var values = new Queue<string?>(keys ?? []);
        var path = Parameter().Replace(route.Path, match => Uri.EscapeDataString((match.Value == "{workspaceId}" ? WorkspaceId : values.Dequeue())!));
        Assert.Empty(values);
        path = EscapesSlashes ? path : path.Replace("%2F", "/", StringComparison.Ordinal);

        using var request = new HttpRequestMessage(new HttpMethod(route.Method), $"{Cloud.Server.Endpoint.Origin()}{path}{(query is null ? "" : "?")}{query}");
        request.Content = body as HttpContent
            ?? (body is null ? null : new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"));
        foreach (var (name, value) in headers.Append(("x-emulator-user", Principal)))
        {
            Assert.True(request.Headers.TryAddWithoutValidation(name, value) || request.Content!.Headers.TryAddWithoutValidation(name, value));
        }

        using var response = await Cloud.Http.SendAsync(request);
        var answer = await Answer.ReadAsync(response);
        if (response.IsSuccessStatusCode && DisEmulator.Contract.ApiContract.Operation(operation)?.ResponseType is not null)
        {
            Assert.Empty(ResponseChecker.Check(operation, answer.Json));
        }

        return answer;
    }

    /// <summary>The body of a call that must succeed; empty if it has none.</summary>
    public async Task<JsonNode> OkAsync(string operation, string?[]? keys = null, object? body = null, string? query = null)
    {
        var answer = await SendAsync(operation, keys, body, query);
        Assert.True(answer.Status < 300, $"{operation} answered {answer.Status}: {answer.Text}\n{Cloud.Log.TrimEnd().Split('\n')[^1]}");
        return answer.Json;
    }

    /// <summary>The key of what a call makes.</summary>
    public async Task<string> CreateAsync(string operation, object body, params string?[] keys) => (await OkAsync(operation, keys, body)).Text("key")!;

    /// <summary>The items of one page of a list.</summary>
    public async Task<List<JsonObject>> ListAsync(string operation, string?[]? keys = null, string? query = null) =>
        await OkAsync(operation, keys, query: query) is var page && page is JsonArray ? [.. page.Objects()] : [.. page.Objects("items")];

    [GeneratedRegex(@"\{[^}]+\}")]
    private static partial Regex Parameter();
}
