using System.Text.Json;
using System.Text.RegularExpressions;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>
/// Finds the resource whose OCID an unknown attribute of a plan will hold, through variables and outputs of modules. A plan lists what
/// an expression refers to, but not the expression, and not what a local holds. So there is an answer only where exactly one resource fits.
/// </summary>
internal sealed partial class TerraformReferences(JsonElement plan, List<TerraformResource> resources)
{
    private const int MostHops = 32;
    private const string Index = """\[(?:"(?:[^"\\]|\\.)*"|\d+)\]""";

    private readonly ILookup<(string Module, string Block), TerraformResource> _instances = resources.ToLookup(resource => (resource.Module, resource.Block));

    public bool IsSet(TerraformResource resource, string attribute) => BlockOf(resource).At("expressions").At(attribute).IsGiven();

    public TerraformResource? Find(TerraformResource resource, string attribute, string kind) =>
        Targets(resource.Module, BlockOf(resource), BlockOf(resource).At("expressions").At(attribute), resource.Index, hops: 0)
            .Where(target => target is null || ThingKinds.OfTerraform(target.Type) == kind).DistinctBy(target => target?.Address).ToList() is [var only] ? only : null;

    /// <summary>The resources that an expression refers to, with a null for each reference that cannot be followed.</summary>
    /// <param name="module">The module instance that holds the expression.</param>
    /// <param name="block">The resource or module call that holds it.</param>
    /// <param name="expression">The expression.</param>
    /// <param name="index">That block's instance, which <c>each.key</c> and <c>count.index</c> stand for.</param>
    /// <param name="hops">How many expressions led here.</param>
    private IEnumerable<TerraformResource?> Targets(string module, JsonElement block, JsonElement expression, string index, int hops)
    {
        List<string> all = [.. expression.At("references").Items().Select(JsonValues.AsText).OfType<string>()];
        var own = all.Contains("each.key") || all.Contains("count.index") || all.Contains("each.value") && !all.Any(IsMemberOfEach) ? index : null;

        // Each reference is listed with all of its shorter forms.
        return all.Where(one => !all.Exists(longer => longer.StartsWith($"{one}.", StringComparison.Ordinal) || longer.StartsWith($"{one}[", StringComparison.Ordinal)))
            .Select(reference => Reference().Match(reference))
            .SelectMany(reference => (reference.Groups["root"].Value, reference.Groups["name"].Value) switch
            {
                _ when hops > MostHops => [null],
                ("var", var name) => Argument(module, name, hops),
                ("module", var name) => Output(module, name, reference.Groups["index"].Success ? reference.Groups["index"].Value : own, reference.Groups["member"].Value, hops),
                ("each", "value") when reference.Groups["member"].Value == "id" => Iterated(module, block, index),
                ("each" or "count" or "path" or "terraform", _) => [],
                ("local" or "data" or "", _) => [null],
                _ when reference.Groups["member"].Value is not ("" or "id" or "url") => [null],
                var (type, name) => [Instance(module, $"{type}.{name}", reference.Groups["index"].Success ? reference.Groups["index"].Value : own)],
            });
    }

    private static bool IsMemberOfEach(string reference) => reference.StartsWith("each.value.", StringComparison.Ordinal);

    private IEnumerable<TerraformResource?> Argument(string module, string name, int hops)
    {
        if (Step().Matches(module) is not [.., var last])
        {
            return [];
        }

        var parent = module[..last.Index].TrimEnd('.');
        var call = Configuration(parent).At("module_calls").At(last.Groups["name"].Value);
        return Targets(parent, call, call.At("expressions").At(name), last.Groups["index"].Value, hops + 1);
    }

    private IEnumerable<TerraformResource?> Output(string module, string name, string? index, string output, int hops)
    {
        var call = Configuration(module).At("module_calls").At(name);
        var single = $"{module}{(module.Length > 0 ? "." : "")}module.{name}";
        var child = resources.Exists(resource => resource.Module.StartsWith($"{single}[", StringComparison.Ordinal)) ? single + index : single;
        return output.Length == 0 ? [null] : Targets(child, default, call.At("module").At("outputs").At(output).At("expression"), "", hops + 1);
    }

    // With `for_each = oci_identity_user.all`, each.value is the user of the same key.
    private IEnumerable<TerraformResource?> Iterated(string module, JsonElement block, string index) =>
        [block.At("for_each_expression").At("references").Items().ToList() is [var only] ? Instance(module, only.AsText() ?? "", index) : null];

    private TerraformResource? Instance(string module, string block, string? index) =>
        _instances[(module, block)].Where(instance => index is null || instance.Index.Length == 0 || instance.Index == index).ToList() is [var only] ? only : null;

    private JsonElement BlockOf(TerraformResource resource) =>
        Configuration(resource.Module).At("resources").Items().FirstOrDefault(block => block.At("address").AsText() == resource.Block);

    private JsonElement Configuration(string module) =>
        Step().Matches(module).Aggregate(plan.At("configuration").At("root_module"), (parent, step) => parent.At("module_calls").At(step.Groups["name"].Value).At("module"));

    [GeneratedRegex($@"module\.(?<name>[\w-]+)(?<index>{Index})?")]
    private static partial Regex Step();

    [GeneratedRegex($@"^(?<root>[\w-]+)\.(?<name>[\w-]+)(?<index>{Index})?(?:\.(?<member>[\w-]+))?")]
    private static partial Regex Reference();
}
