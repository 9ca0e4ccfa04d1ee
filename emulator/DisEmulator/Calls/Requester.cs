using System.Net;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>Keeps the caller of a request, for the work that is done and decided in their name later.</summary>
internal static class Requester
{
    public static JsonObject ToJson(Caller caller)
    {
        var json = new JsonObject
        {
            ["kind"] = caller.Kind.ToString(),
            ["id"] = caller.Id,
            ["name"] = caller.Name,
            ["tenancyId"] = caller.TenancyId,
            ["resourceType"] = caller.ResourceType,
            ["compartmentId"] = caller.CompartmentId,
        };
        json.Set("address", caller.Address?.ToString());
        json.Set("definedTags", caller.DefinedTags?.ToJsonObject());
        return json;
    }

    public static Caller FromJson(JsonNode? json) => new(Enum.Parse<PrincipalKind>(json.Text("kind")!), json.Text("id")!, json.Text("name")!, json.Text("tenancyId")!)
    {
        ResourceType = json.Text("resourceType")!,
        CompartmentId = json.Text("compartmentId")!,
        Address = json.Text("address") is { } address ? IPAddress.Parse(address) : null,
        DefinedTags = new Dictionary<string, string>(json.TextMap("definedTags"), StringComparer.OrdinalIgnoreCase),
    };
}
