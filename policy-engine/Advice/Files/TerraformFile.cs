using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>One instance of a resource or of a data source.</summary>
/// <param name="Module">The address of its module's instance, such as <c>module.iam["dev"]</c>; empty in the root module.</param>
/// <param name="Json">Its entry in the file, which has its <c>mode</c>, <c>type</c> and <c>name</c>.</param>
/// <param name="Index">Its key or number in brackets; empty without <c>for_each</c> and <c>count</c>.</param>
/// <param name="Values">Its attributes. In a plan, one that is unknown until apply is absent, or null within a list.</param>
internal sealed record TerraformResource(string Module, JsonElement Json, string Index, JsonElement Values)
{
    public const string PolicyType = "oci_identity_policy";

    public bool IsData => Json.At("mode").AsText() == "data";

    public string Type => Json.At("type").AsText() ?? "";

    /// <summary>How its module's configuration names it.</summary>
    public string Block => $"{(IsData ? "data." : "")}{Type}.{Json.At("name").AsText()}";

    public string Address => $"{Module}{(Module.Length > 0 ? "." : "")}{Block}{Index}";
}

/// <summary>What <c>terraform show -json</c> prints for a state or a plan, and a state file itself.</summary>
internal static class TerraformFile
{
    public static bool Is(JsonElement root) => root.At("terraform_version").IsGiven() || root.At("format_version").IsGiven();

    public static bool IsPlan(JsonElement root) => root.At("planned_values").IsGiven();

    /// <summary>Those of every module; for a plan, as they will be after it.</summary>
    public static IEnumerable<TerraformResource> Resources(JsonElement root)
    {
        // The data sources that a plan could read are in its prior state.
        var read = InModule(root.At("prior_state").At("values").At("root_module")).Where(resource => resource.IsData);
        var stored = root.At("resources").Items().SelectMany(block => block.At("instances").Items(), (block, instance) =>
            instance.At("deposed").IsGiven() ? null : new TerraformResource(block.At("module").AsText() ?? "", block, IndexOf(instance.At("index_key")), instance.At("attributes")));
        return InModule(root.At(IsPlan(root) ? "planned_values" : "values").At("root_module")).Concat(read).Concat(stored.OfType<TerraformResource>());
    }

    private static IEnumerable<TerraformResource> InModule(JsonElement module) => module.At("resources").Items()
        .Where(resource => !resource.At("deposed_key").IsGiven())
        .Select(resource => new TerraformResource(module.At("address").AsText() ?? "", resource, IndexOf(resource.At("index")), resource.At("values")))
        .Concat(module.At("child_modules").Items().SelectMany(InModule));

    private static string IndexOf(JsonElement key) => key.AsText() is { } text ? $"[\"{text}\"]" : key.IsGiven() ? $"[{key.GetRawText()}]" : "";
}
