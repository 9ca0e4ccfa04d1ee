using DisEmulator.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace DisEmulator.Control;

/// <summary>The routes under <c>/_emulator</c>.</summary>
internal static class ControlApi
{
    public static string Version { get; } = typeof(ControlApi).Assembly.GetName().Version!.ToString(3);

    public static void MapControlApi(this IEndpointRouteBuilder routes, Cloud cloud) =>
        routes.MapGet("/_emulator/health", context => HttpBodies.WriteAsync(context, Reply.Of(new JsonObject
        {
            ["version"] = Version,
            ["mode"] = cloud.Options.Mode.ToString().ToLowerInvariant(),
            ["auth"] = cloud.Options.Auth.ToString().ToLowerInvariant(),
            ["pace"] = cloud.Options.Pace.ToString().ToLowerInvariant(),
        })));
}
