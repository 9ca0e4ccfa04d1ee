using DisEmulator.Calls;
using DisEmulator.Control.Fixes;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Data;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Tells of a task run what the cloud does not.</summary>
internal sealed class RunRoutes(Trials trials)
{
    public void Map(ControlRoutes routes) => routes.Scoped("GET", "runs/{key}", Report);

    private JsonObject Report(ControlRequest request)
    {
        var (state, key) = (request.State, request.Path("key"));
        var run = RunReport.Find(state, key, request.Scope.Covers) ?? throw Errors.Unknown($"There is no task run with the key '{key}'.");
        var (report, refusals) = (RunReport.Of(run), DecisionJson.Stored(RunRefusals.Of(state, run), request.Scope));
        report["refusals"] = refusals.ToJsonArray();

        // A release that stored no refusals may have made the run.
        var mayLack = refusals.Count > 0 || (run.State == RunStatus.Error && report.Text("errorMessage")?.Contains("(404)", StringComparison.Ordinal) == true);
        report.Set("fix", mayLack && trials.OfRun(state, run) is { } fix && fix.IsWithin(request.Scope) ? fix.ToJson() : null);
        return report;
    }
}
