using System.Text.RegularExpressions;

namespace DisEmulator.Tests.Tour;

/// <summary>A valid call, with the state in which it is valid.</summary>
internal sealed record Step(Operation Operation, string? WorkspaceId, string?[] Keys, string? Query, JsonNode? Body, StoreState Before)
{
    public Task<Answer> SendAsync(TestCloud cloud, string principal) =>
        new TestClient(cloud, principal, WorkspaceId).SendAsync(Operation.Name, Keys, Body, Query);
}

/// <summary>Walks tests/tour/tour.jsonl once, so that each operation can be tried again from its own state.</summary>
public sealed partial class RecordedTour : IAsyncLifetime
{
    internal TestCloud Cloud { get; private set; } = null!;

    internal List<Step> Steps { get; } = [];

    public async ValueTask InitializeAsync()
    {
        Cloud = await TestCloud.StartAsync(await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "tour", "scenario.yaml")));
        Dictionary<string, string?> saved = [];
        foreach (var line in await File.ReadAllLinesAsync(Path.Combine(AppContext.BaseDirectory, "tour", "tour.jsonl")))
        {
            var json = JsonNode.Parse(Placeholder().Replace(line, match => saved[match.Groups[1].Value]!))!;
            var operation = OperationCatalog.Get(json.Text("call")!);
            var keys = operation.Route!.Path.Split('/').Where(part => part is ['{', ..] and not "{workspaceId}").Select(part => part.Trim('{', '*', '}'));
            var step = new Step(
                operation,
                saved.GetValueOrDefault("workspaceId"),
                [.. keys.Select(name => json.Text("keys", name) ?? saved[name])],
                string.Join('&', json.TextMap("query").Select(pair => $"{pair.Key}={pair.Value}")),
                json["body"],
                Cloud.Cloud.Store.State);
            var answer = await step.SendAsync(Cloud, "admin");
            Assert.True(answer.Status == operation.Route.SuccessStatus, $"{operation.Name}: {answer.Status} {answer.Text}");
            foreach (var (name, at) in json.TextMap("save"))
            {
                saved[name] = at.Split('.').Aggregate(answer.Json, (node, member) => (int.TryParse(member, out var index) ? node[index] : node[member])!).Text();
            }

            Steps.Add(step);
        }
    }

    public ValueTask DisposeAsync() => Cloud.DisposeAsync();

    internal Task RewindToAsync(Step step) => Cloud.Cloud.Store.WriteAsync(transaction => transaction.Restore(step.Before));

    [GeneratedRegex(@"\$\{(\w+)\}")]
    private static partial Regex Placeholder();
}
