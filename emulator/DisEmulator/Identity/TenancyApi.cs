using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>A tenancy and its regions. It subscribes to its home region alone.</summary>
internal static class TenancyApi
{
    public const string PathParameter = "tenancyId";

    public static void Register(Handlers handlers)
    {
        handlers.Add("GetTenancy", call => new Reply { Json = Of(call).Json });
        handlers.Add("ListRegions", _ => Reply.Of(Regions.All.Select(region => new JsonObject { ["key"] = region.Key, ["name"] = region.Name }).ToJsonArray()));
        handlers.Add("ListRegionSubscriptions", call => Reply.Of(new JsonArray(Subscription(Of(call)))));
    }

    public static Document Of(Call call) =>
        call.State.Set(IdentityKinds.Tenancy).Find(call.Path(PathParameter)) ?? throw Errors.NoSuch("tenancy", call.Path(PathParameter));

    private static JsonObject Subscription(Document tenancy) => new()
    {
        ["regionKey"] = tenancy.Read().Text("homeRegionKey"),
        ["regionName"] = Tenancies.RegionOf(tenancy),
        ["status"] = "READY",
        ["isHomeRegion"] = true,
    };
}
