using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

public sealed class ValidatorPropertyTests
{
    private const int Rounds = 40;

    private static readonly string[] _oddValues =
        ["null", "true", "-1", "0.5", "4294967296", "1e999", "\"\"", "\"7\"", "\"false\"", "\"2026-01-31\"", "[]", "[null]", "{}"];

    private readonly Random _random = new(2026);

    private static IEnumerable<OperationContract> Writes =>
        ApiContract.Operations.Where(operation => operation.Body is not null).SelectMany(write => Enumerable.Repeat(write, Rounds));

    [Fact]
    public void ABodyInItsDeclaredFormIsAcceptedUnchanged() =>
        Assert.All(Writes, operation =>
        {
            var body = new SampleBodies(_random).Make(operation.Body!);
            var sent = body.ToJsonString();

            Assert.Null(RequestValidator.CheckBody(operation, body));
            Assert.Equal(sent, body.ToJsonString());
        });

    [Fact]
    public void WhateverIsAcceptedHasTheTypesOfTheResponse()
    {
        var accepted = 0;
        var faults = new List<string>();
        foreach (var operation in Writes.Where(operation => operation.Response is not null))
        {
            var body = Mutate(Mix(operation));
            if (RequestValidator.CheckBody(operation, body) is null)
            {
                accepted++;
                faults.AddRange(ResponseChecker.Check(operation.Name, body).Where(IsAboutAType));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
        Assert.InRange(accepted, 500, Writes.Count() - 500);
    }

    // It is for the handlers to add what is missing, and to leave out what the response's model lacks and an empty date.
    private static bool IsAboutAType(string fault) =>
        !fault.EndsWith(" is missing", StringComparison.Ordinal) && !fault.Contains(" is not a member ", StringComparison.Ordinal)
        && !fault.EndsWith("a date such as 2026-01-31, not \"\"", StringComparison.Ordinal);

    /// <summary>A request with members of the response in it, as a client makes by sending back what it read.</summary>
    private JsonObject Mix(OperationContract operation)
    {
        var samples = new SampleBodies(_random);
        var body = samples.Make(operation.Body!);
        foreach (var (name, value) in samples.Make(operation.Response!.ConcreteFor(body)))
        {
            body.TryAdd(name, value?.DeepClone());
        }

        return body;
    }

    private JsonObject Mutate(JsonObject body)
    {
        var nodes = Descendants(body).ToList();
        if (nodes.Count > 0)
        {
            var target = nodes[_random.Next(nodes.Count)];
            var odd = JsonNode.Parse(_oddValues[_random.Next(_oddValues.Length)]);
            if (target.Parent is JsonArray items)
            {
                items[target.GetElementIndex()] = odd;
            }
            else
            {
                target.Parent![target.GetPropertyName()] = odd;
            }
        }

        return JsonNode.Parse(body.ToJsonString())!.AsObject();
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node)
    {
        var children = node is JsonObject members ? members.Select(member => member.Value) : node as JsonArray ?? [];
        return children.OfType<JsonNode>().SelectMany(child => Descendants(child).Prepend(child));
    }
}
