using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs.Data;

namespace DisEmulator.Control;

/// <summary>Tells of a task run what the cloud does not.</summary>
internal static class RunRoutes
{
    public static void Map(ControlRoutes routes) => routes.Scoped("GET", "runs/{key}", request => RunReport.Of(
        RunReport.Find(request.State, request.Path("key"), request.Scope.Covers) ?? throw Errors.Unknown($"There is no task run with the key '{request.Path("key")}'.")));
}
