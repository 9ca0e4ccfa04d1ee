using System.Text.Json;
using System.Text.RegularExpressions;
using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

/// <summary>Reads a successful response as a strictly typed SDK would. It shares no logic with the request validator.</summary>
internal static partial class ResponseChecker
{
    public static List<string> Check(string operation, JsonNode? body)
    {
        var contract = ApiContract.Operation(operation) ?? throw new ArgumentException($"No operation is named {operation}.");
        var faults = contract.ResponseType is { } type ? Faults(body, type, "body", isTop: true) : [];
        return [.. faults.Select(fault => $"{operation}: {fault}")];
    }

    /// <summary>At the top, which takes in a list's items, undeclared members are faults. Below it, callers may store any.</summary>
    private static IEnumerable<string> Faults(JsonNode? value, ContractType type, string path, bool isTop) => (type.Kind, value) switch
    {
        (TypeKind.Any, _) => [],
        (TypeKind.Model, JsonObject members) => ModelFaults(members, type.Model!, path, isTop),
        (TypeKind.List, JsonArray items) => items.SelectMany((item, at) => Faults(item, type.Element!, $"{path}[{at}]", isTop)),
        (TypeKind.Map, JsonObject map) => map.SelectMany(entry => Faults(entry.Value, type.Element!, $"{path}.{entry.Key}", false)),
        (_, JsonValue scalar) when Fits(JsonElement.Parse(scalar.ToJsonString()), type) => [],
        _ => [$"{path} must be {type.Expectation}, not {value?.ToJsonString() ?? "null"}"],
    };

    private static List<string> ModelFaults(JsonObject value, Model declared, string path, bool isTop)
    {
        var model = declared.ConcreteFor(value);

        // A shallow reference has little but its key, and a password is never returned, whatever the model demands.
        // The Python SDK fails on any object without its discriminator.
        var required = (!isTop && value.ContainsKey("key") ? [] : model.Required.Where(name => name != "password")).Union(model.Discriminator is { } typeMember ? [typeMember] : []);
        var isRoot = model.Name == "Compartment" && value["id"]?.ToString().StartsWith("ocid1.tenancy.", StringComparison.Ordinal) == true;
        var faults = required.Where(name => value[name] is null && !(isRoot && name == "compartmentId")).Select(name => $"{path}.{name} is missing").ToList();
        if (model.Discriminator is { } tag && value[tag] is { } named && named.ToString() != model.DiscriminatorValue && !IsPublishedTask(declared, named))
        {
            faults.Add($"{path}.{tag} names no subtype of {declared}: {named}");
        }

        foreach (var (name, member) in value)
        {
            if (!model.Members.TryGetValue(name, out var type))
            {
                faults.AddRange(isTop && name is not ("key" or "modelType") ? [$"{path}.{name} is not a member of {model}"] : []);
            }
            else if (member is not null)
            {
                faults.AddRange(Faults(member, type, $"{path}.{name}", isTop && name == "items"));
            }
        }

        return faults;
    }

    // The service publishes all six types of task, though its SDKs have subtypes for three and read the others as the base model.
    private static bool IsPublishedTask(Model declared, JsonNode type) =>
        declared.Name is "PublishedObject" or "PublishedObjectSummary" && ApiContract.Model("Task").DiscriminatorValues.Contains(type.ToString());

    private static bool Fits(JsonElement value, ContractType type) => (type.Kind, value.ValueKind) switch
    {
        (TypeKind.String, JsonValueKind.String) or (TypeKind.Number, JsonValueKind.Number) => true,
        (TypeKind.Boolean, JsonValueKind.True or JsonValueKind.False) => true,
        (TypeKind.Int, JsonValueKind.Number) => value.TryGetInt32(out _),
        (TypeKind.Long, JsonValueKind.Number) => value.TryGetInt64(out _),
        (TypeKind.Enum, JsonValueKind.String) => type.Values.Contains(value.GetString()),
        (TypeKind.Timestamp, JsonValueKind.String) => Rfc3339().IsMatch(value.GetString()!),
        (TypeKind.Date, JsonValueKind.String) => DateOnly.TryParseExact(value.GetString(), "yyyy-MM-dd", out _),
        _ => false,
    };

    [GeneratedRegex(@"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d)$")]
    private static partial Regex Rfc3339();
}
