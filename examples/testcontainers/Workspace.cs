using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Oci.Common.Auth;
using Oci.Common.Http.Signing;

namespace PaidOrders.Tests;

/// <summary>Stands for your code. It sends JSON that Oracle's SDK signs, so that the flow can stay a file.</summary>
internal sealed class Workspace(IBasicAuthenticationDetailsProvider provider, Uri endpoint, string id) : IDisposable
{
    private readonly HttpClient _http = new();

    public async Task<(string Application, string Key)> PublishAsync(string flow, string tenancyId, string storageNamespace)
    {
        var registryMetadata = new { aggregatorKey = await CreateAsync("projects", new { name = "Shop", identifier = "SHOP" }) };
        var asset = await SendAsync("dataAssets", new
        {
            modelType = "ORACLE_OBJECT_STORAGE_DATA_ASSET",
            name = "Files",
            identifier = "FILES",
            tenancyId,
            @namespace = storageNamespace,
            defaultConnection = new { modelType = "ORACLE_OBJECT_STORAGE_CONNECTION", name = "Default", identifier = "DEFAULT" },
        });
        var design = JsonNode.Parse(flow.Replace("ASSET_KEY", $"{asset["key"]}").Replace("CONNECTION_KEY", $"{asset["defaultConnection"]!["key"]}"))!;
        design["registryMetadata"] = new JsonObject { ["aggregatorKey"] = registryMetadata.aggregatorKey };
        var dataFlow = new { key = await CreateAsync("dataFlows", design) };
        var task = await CreateAsync("tasks", new { modelType = "INTEGRATION_TASK", name = "Load", identifier = "LOAD", registryMetadata, dataFlow });

        var application = await CreateAsync("applications", new { modelType = "INTEGRATION_APPLICATION", name = "Live", identifier = "LIVE" });
        var patch = await FinishAsync(
            $"applications/{application}/patches", new { name = "First", identifier = "FIRST", patchType = "PUBLISH", objectKeys = new[] { task } }, "patchStatus");
        return $"{patch["patchStatus"]}" == "SUCCESSFUL" ? (application, task) : throw new InvalidOperationException($"{patch["errorMessages"]}");
    }

    public Task<JsonNode> RunAsync((string Application, string Key) task) =>
        FinishAsync($"applications/{task.Application}/taskRuns", new { registryMetadata = new { aggregatorKey = task.Key } }, "status");

    public void Dispose() => _http.Dispose();

    // The emulator has finished by the first read. The cloud has not, and this code is meant for both.
    private async Task<JsonNode> FinishAsync(string path, object body, string status)
    {
        var key = await CreateAsync(path, body);
        while (true)
        {
            var read = await SendAsync($"{path}/{key}");
            if ($"{read[status]}" is not ("NOT_STARTED" or "QUEUED" or "IN_PROGRESS" or "RUNNING"))
            {
                return read;
            }

            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    private async Task<string> CreateAsync(string path, object body) => $"{(await SendAsync(path, body))["key"]}";

    private async Task<JsonNode> SendAsync(string path, object? body = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(endpoint, $"20200430/workspaces/{id}/{path}"));
        request.Content = body is null ? null : JsonContent.Create(body);
        new DefaultRequestSigner(provider).SignRequest(request);
        using var response = await _http.SendAsync(request);
        var answer = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? JsonNode.Parse(answer)! : throw new HttpRequestException($"{path}: {answer}");
    }
}
