using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>An object inside another.</summary>
/// <param name="Json">The inner object.</param>
/// <param name="Member">The member that holds it, or the list of it. For a setting such as <c>connectionParam</c> and its value, that name.</param>
/// <param name="Owner">The nearest object around it that has a key.</param>
internal readonly record struct Part(JsonObject Json, string Member, JsonObject Owner);

/// <summary>Walks the model objects inside an object, and leaves out users' own data, whose members may have any name.</summary>
internal static class Parts
{
    /// <summary>Outer ones first. A part may be changed before the walk enters it.</summary>
    /// <param name="root">Is not itself a part.</param>
    /// <param name="enters">Whether to look inside a part; by default always.</param>
    public static IEnumerable<Part> Of(JsonObject root, Func<Part, bool>? enters = null)
    {
        var waiting = new Stack<Part>(Inside(new Part(root, "", root)).Reverse());
        while (waiting.TryPop(out var part))
        {
            yield return part;
            if (enters?.Invoke(part) != false)
            {
                foreach (var inner in Inside(part).Reverse())
                {
                    waiting.Push(inner);
                }
            }
        }
    }

    // Users name the other entries of a map, so those names must mean nothing here.
    private static string SettingOr(string setting, string otherwise) => setting.EndsWith("Param", StringComparison.Ordinal) ? setting : otherwise;

    private static IEnumerable<Part> Inside(Part part)
    {
        var owner = part.Json.Text("key") is null ? part.Owner : part.Json;
        foreach (var (name, value) in part.Json)
        {
            var inner = (name, value) switch
            {
                ("headers" or "requestHeaders" or "simpleValue" or "nullFillValues"
                    or "assetProperties" or "derivedProperties" or "infoFields" or "keyMap", _) => [],
                ("defaultValue" or "rootObjectDefaultValue" or "objectValue" or "operation", _) when (value.At("modelType") ?? value.At("key")) is null => [],
                ("configParamValues" or "bindings" or "childProviders" or "typedObjectMap" or "targetFieldMapSummary", JsonObject map) =>
                    map.Where(entry => entry.Value is JsonObject).Select(entry => new Part(entry.Value!.AsObject(), SettingOr(entry.Key, name), owner)),
                ("refValue" or "rootObjectValue", JsonObject one) => [new Part(one, SettingOr(part.Member, name), owner)],
                (_, JsonObject one) => [new Part(one, name, owner)],
                _ => value.Objects().Select(item => new Part(item, name, owner)),
            };
            foreach (var one in inner)
            {
                yield return one;
            }
        }
    }
}
