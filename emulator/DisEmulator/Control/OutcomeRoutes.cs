using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs;

namespace DisEmulator.Control;

/// <summary>Adds, lists and clears the scripted outcomes of task runs.</summary>
internal sealed class OutcomeRoutes(Outcomes outcomes)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("POST", "outcomes", async request =>
            Reply.Of(outcomes.Add(await request.ReadJsonAsync(), request.Scope.TenancyIds?.ToHashSet())));
        routes.Scoped("GET", "outcomes", request => new JsonObject { ["items"] = outcomes.List(request.Scope.TenancyIds?.ToHashSet()) });
        routes.Scoped("DELETE", "outcomes", request => new JsonObject { ["removed"] = outcomes.Clear(request.Scope.TenancyIds?.ToHashSet()) });
    }
}
