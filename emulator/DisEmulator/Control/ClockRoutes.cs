using DisEmulator.Timing;

namespace DisEmulator.Control;

/// <summary>Reads and moves the emulator's clock.</summary>
internal static class ClockRoutes
{
    public static void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "clock", request => Read(request.Cloud));
        routes.ServerWide("POST", "clock", MoveAsync);
    }

    public static JsonObject Read(Cloud cloud) => new() { ["time"] = cloud.Clock.GetUtcNow().ToWire(), ["stands"] = cloud.Clock.Stands };

    private static async Task<Reply> MoveAsync(ControlRequest request)
    {
        var (cloud, body) = (request.Cloud, await request.ReadBodyAsync("advance", "set"));
        var (advance, target) = (body.Duration("advance"), body.Time("set"));
        if (advance is null == target is null)
        {
            throw Errors.InvalidParameter("""Give either advance or set, as in {"advance": "PT30M"}.""");
        }

        await new ClockMove(cloud, now => target ?? now + advance!.Value).RunAsync(request.Aborted);
        return Reply.Of(Read(cloud));
    }
}
