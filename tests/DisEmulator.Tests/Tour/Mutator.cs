using DisEmulator.Contract;

namespace DisEmulator.Tests.Tour;

/// <summary>Changes one thing in a valid call: a key, a query parameter, or a member of the body, present or only declared.</summary>
internal sealed class Mutator(Random random)
{
    private static readonly string[] _texts =
        ["", " ", "0", "-1", "99999999999999999999", "true", "a/b", "%", "é😀\u202e", "<b>\n", "${", "dataref:", "FILE_ENTITY:", "ocid1.disapplication.oc1.", "x eq", new('A', 1100)];

    private static readonly string[] _values = ["null", "{}", "[]", "[{}]", "[null]", "[[]]", "true", "0", "-1", "1.5", "2147483647", "9223372036854775807", "1e400"];

    public Step Mutate(Step step)
    {
        var contract = ApiContract.Operation(step.Operation.Name)!;
        if (step.Body is not null && random.Next(8) > 0)
        {
            var body = step.Body.DeepClone().AsObject();
            MutateWithin(body, contract.Body, step);
            return step with { Body = body };
        }

        if (step.Keys.Length > 0 && (contract.Query.Count == 0 || random.Next(4) == 0))
        {
            var at = random.Next(step.Keys.Length);
            return step with { Keys = [.. step.Keys.Select((key, i) => i == at ? TextFor(step) + (random.Next(2) == 0 ? "x" : key) : key)] };
        }

        var parameter = contract.Query.Count == 0 ? null : Pick(contract.Query.Values.ToList());
        var values = (parameter?.Type.Element ?? parameter?.Type)?.Values ?? [];
        return step with { Query = $"{step.Query}&{parameter?.Name ?? "unknown"}={Uri.EscapeDataString(values.Count > 0 ? Pick(values) : TextFor(step))}" };
    }

    private void MutateWithin(JsonObject json, Model? declared, Step step)
    {
        var model = declared?.ConcreteFor(json);
        var name = json.Count > 0 && (model is null || random.Next(3) > 0) ? Pick(json.Select(member => member.Key).ToList())
            : model is { Members.Count: > 0 } ? Pick(model.Members.Keys.ToList())
            : "unknown";
        var type = model?.Members.GetValueOrDefault(name);
        var inner = json[name] is JsonArray { Count: > 0 } items ? Pick(items.ToList()) : json[name];
        if (inner is JsonObject child && random.Next(5) > 0)
        {
            MutateWithin(child, type?.Kind == TypeKind.Map ? null : (type?.Element ?? type)?.Model, step);
        }
        else if (json[name] is JsonArray list && inner is not null && random.Next(2) == 0)
        {
            list.Add(inner.DeepClone());
        }
        else
        {
            json[name] = type is { Values.Count: > 0 } ? Pick(type.Values)
                : random.Next(3) < (type?.Kind == TypeKind.String ? 2 : 1) ? TextFor(step)
                : JsonNode.Parse(Pick(_values));
        }
    }

    // Half the time the key of something that exists, most likely of the wrong kind.
    private string TextFor(Step step) => random.Next(2) == 0 ? Pick(_texts) : Pick(step.Before.Documents.OrderBy(document => document.Sequence).ToList()).Key;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
