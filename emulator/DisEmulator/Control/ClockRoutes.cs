using DisEmulator.Timing;

namespace DisEmulator.Control;

/// <summary>Reads and moves the emulator's clock.</summary>
internal static class ClockRoutes
{
    /// <summary>Each is one transaction of the agenda. This ends a move that would start a schedule's runs for decades.</summary>
    private const int MostRounds = 10;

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

        for (var round = 0; round < MostRounds; round++)
        {
            request.Aborted.ThrowIfCancellationRequested();
            if (await cloud.Store.WriteAsync(transaction => MoveTowards(target ??= transaction.Now + advance!.Value, new Work(cloud, "") { Transaction = transaction })))
            {
                return Reply.Of(Read(cloud));
            }
        }

        throw Errors.LimitExceeded($"Too much fell due for one move, so the clock got only to {cloud.Clock.GetUtcNow().ToWire()}. Disable schedules, or move it again.");
    }

    private static bool MoveTowards(DateTimeOffset target, Work work)
    {
        if (!EmulatorClock.CanShow(target))
        {
            throw Errors.InvalidParameter("The clock keeps to the years 1970 to 2999.");
        }

        var hasArrived = Agenda.RunDue(work, target);
        work.Cloud.Clock.Set(hasArrived ? target : Agenda.NextDue(work.State)!.Value);
        return hasArrived;
    }
}
