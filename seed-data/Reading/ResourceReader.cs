using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads the functions, instances and other resources that make calls.</summary>
internal sealed class ResourceReader(TenancyContext context)
{
    private const string UsualType = "fnfunc";
    private const int MaxResources = 10_000;
    private const int LongestType = 100;

    public void Read() => context.Tenancy = context.Tenancy with
    {
        Resources = context.Items("resources", "resource", MaxResources, NameRule.Database, "id", "type", "compartment", "definedTags").ConvertAll(Read),
    };

    private CallingResource Read(Item item)
    {
        var type = (item.Map.Text("type") ?? item.Map.Text("id")?.Split('.').ElementAtOrDefault(1) ?? UsualType).ToLowerInvariant();
        if (FaultOf(type) is { } fault)
        {
            item.Map.Report(item.Map["type"] is null ? "id" : "type", fault);
        }

        var id = FaultOf(type) is null ? context.Id(item, type, regional: true) : "";
        return new CallingResource(id, item.Name, type, context.CompartmentId(item) ?? context.Tenancy.Id) { DefinedTags = item.DefinedTags() };
    }

    private static string? FaultOf(string type) => type switch
    {
        "user" => "a user belongs under `users`",
        "service" => "a service needs no entry; call it `service:NAME`",
        "workspace" or "disworkspace" or "disapplication" => "a workspace or an application belongs under `workspaces`",
        "function" => $"the type of a function is `{UsualType}`",
        "tenancy" or "compartment" or "group" or "dynamicgroup" or "policy" or "domain" => $"a resource of the type {Wording.Quote(type)} makes no calls",
        { Length: > 0 and <= LongestType } when type.All(char.IsAsciiLetterOrDigit) => null,
        _ => $"{Wording.Quote(type)} is not a resource's type; write the second part of its OCID, such as `{UsualType}` or `instance`",
    };
}
