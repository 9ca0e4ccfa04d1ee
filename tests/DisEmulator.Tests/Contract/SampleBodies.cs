using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

/// <summary>Makes random JSON in the shape of a model. It is valid for the contract, and means nothing to the service.</summary>
internal sealed class SampleBodies(Random random)
{
    private const int Depth = 3;

    public JsonObject Make(Model model) => Make(model, Depth);

    private JsonObject Make(Model declared, int depth)
    {
        var model = declared.Subtypes.Any() ? Pick([.. declared.Subtypes]) : declared;
        var value = new JsonObject();
        foreach (var (name, type) in model.Members)
        {
            if (name == model.Discriminator)
            {
                value[name] = model.DiscriminatorValue;
            }
            else if (model.Required.Contains(name) || random.Next(Depth + 1) < depth)
            {
                value[name] = Make(type, depth - 1);
            }
        }

        return value;
    }

    private JsonNode Make(ContractType type, int depth) => type.Kind switch
    {
        TypeKind.Model => Make(type.Model!, depth),
        TypeKind.List => new JsonArray(Make(type.Element!, depth)),
        TypeKind.Map => new JsonObject { ["entry"] = Make(type.Element!, depth) },
        TypeKind.Enum => Pick(type.Values),
        TypeKind.Boolean => random.Next(2) == 0,
        TypeKind.Int => random.Next(),
        TypeKind.Long => random.NextInt64(),
        TypeKind.Number => random.NextDouble(),
        TypeKind.Timestamp => "2026-01-31T12:00:00.000Z",
        TypeKind.Date => "2026-01-31",
        _ => "text",
    };

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
