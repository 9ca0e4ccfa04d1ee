using System.Text;
using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>One walk over a JSON object beside its model. It normalizes values in place and stops at the first fault.</summary>
internal sealed class BodyChecker(bool demandsRequiredMembers)
{
    public ContractViolation? Check(JsonObject value, Model declared)
    {
        var model = declared.ConcreteFor(value);
        return CheckDiscriminator(value, model) ?? CheckMembers(value, model.Members.GetValueOrDefault) ?? CheckRequired(value, model);
    }

    /// <summary>Drops null members, and checks those for which there is a type.</summary>
    public ContractViolation? CheckMembers(JsonObject value, Func<string, ContractType?> typeOf)
    {
        for (var index = 0; index < value.Count; index++)
        {
            var (name, member) = value.GetAt(index);
            if (member is not null && typeOf(name) is { } type)
            {
                if (CheckValue(member, type, out var normal) is { } violation)
                {
                    return violation;
                }

                if (normal != member)
                {
                    value.SetAt(index, normal);
                }
            }
        }

        DropNulls(value);
        return null;
    }

    private ContractViolation? CheckValue(JsonNode value, ContractType type, out JsonNode normal)
    {
        normal = value;
        switch (type.Kind, value)
        {
            case (TypeKind.Any, _):
                return null;
            case (TypeKind.Model, JsonObject members):
                return Check(members, type.Model!);
            case (TypeKind.Map, JsonObject entries):
                return CheckMembers(entries, _ => type.Element);
            case (TypeKind.List, JsonArray items):
                return CheckItems(items, type.Element!);
            case (_, JsonValue scalar) when Scalars.Normalize(scalar, type) is { } converted:
                normal = converted;
                return null;
            case (TypeKind.Model or TypeKind.Map or TypeKind.List, _) when value.GetValueKind() == JsonValueKind.String:
                // It may be a password that was not wrapped, or a whole connection that was serialized twice.
                return ContractViolation.Invalid(PathOf(value), type.Expectation, "a string");
            default:
                return ContractViolation.Invalid(PathOf(value), type.Expectation, ContractViolation.Quote(value));
        }
    }

    private ContractViolation? CheckItems(JsonArray items, ContractType type)
    {
        for (var index = 0; index < items.Count; index++)
        {
            if (items[index] is { } item)
            {
                if (CheckValue(item, type, out var normal) is { } violation)
                {
                    return violation;
                }

                if (normal != item)
                {
                    items[index] = normal;
                }
            }
        }

        items.RemoveAll(item => item is null);
        return null;
    }

    private ContractViolation? CheckRequired(JsonObject value, Model model)
    {
        var missing = demandsRequiredMembers
            ? model.Required.FirstOrDefault(name => !value.ContainsKey(name) && !RequiredMembers.IsExcused(model, name, value))
            : null;
        return missing is null ? null : ContractViolation.Missing(PathOf(value, missing), model.Members[missing].Expectation);
    }

    private static ContractViolation? CheckDiscriminator(JsonObject value, Model model)
    {
        if (model.Discriminator is not { } name)
        {
            return null;
        }

        // Where the contract declares one subtype, a missing discriminator can mean nothing else.
        var sent = value[name];
        if (model.DiscriminatorValue is { } declared && (sent is null || Names(sent, declared)))
        {
            value[name] = declared;
            return null;
        }

        var expectation = $"one of {string.Join(", ", model.DiscriminatorValues)}";
        return sent is null
            ? ContractViolation.Missing(PathOf(value, name), expectation)
            : ContractViolation.Invalid(PathOf(sent), expectation, ContractViolation.Quote(sent));
    }

    private static bool Names(JsonNode sent, string declared) =>
        sent is JsonValue tag && tag.TryGetValue(out string? text) && text.Equals(declared, StringComparison.OrdinalIgnoreCase);

    // Removing one by one would shift the rest each time, which a body of many nulls makes quadratic.
    private static void DropNulls(JsonObject value)
    {
        if (value.Any(member => member.Value is null))
        {
            var kept = value.Where(member => member.Value is not null).ToList();
            value.Clear();
            kept.ForEach(value.Add);
        }
    }

    /// <summary>A path such as <c>nodes[2].operator.modelType</c>.</summary>
    private static string PathOf(JsonNode node, string? member = null)
    {
        var path = new StringBuilder(member is null ? "" : $".{member}");
        for (var step = node; step.Parent is not null; step = step.Parent)
        {
            path.Insert(0, step.Parent is JsonArray ? $"[{step.GetElementIndex()}]" : $".{Printable(step.GetPropertyName())}");
        }

        return path.ToString().TrimStart('.');
    }

    private static string Printable(string name) => ContractViolation.Shorten(JsonEncodedText.Encode(name).Value);
}
