using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Reads and moves the emulator's clock.</summary>
internal sealed class ClockRoutes(EmulatorClock clock, ClockMover mover)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "clock", _ => Read(clock));
        routes.ServerWide("POST", "clock", MoveAsync);
    }

    public static JsonObject Read(EmulatorClock clock) => new() { ["time"] = clock.GetUtcNow().ToWire(), ["stands"] = clock.Stands };

    private async Task<Reply> MoveAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("advance", "set");
        var (advance, target) = (body.Duration("advance"), body.Time("set"));
        if (advance is null == target is null)
        {
            throw Errors.InvalidParameter("""Give either advance or set, as in {"advance": "PT30M"}.""");
        }

        await mover.MoveAsync(now => target ?? now + advance!.Value, request.Aborted);
        return Reply.Of(Read(clock));
    }
}
