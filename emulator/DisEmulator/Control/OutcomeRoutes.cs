namespace DisEmulator.Control;

/// <summary>Adds, lists and clears the scripted outcomes of task runs.</summary>
internal static class OutcomeRoutes
{
    public static void Map(ControlRoutes routes)
    {
        routes.Scoped("POST", "outcomes", async request =>
            Reply.Of(request.Cloud.Outcomes.Add(await request.ReadJsonAsync(), request.Scope.TenancyIds?.ToHashSet())));
        routes.Scoped("GET", "outcomes", request => new JsonObject { ["items"] = request.Cloud.Outcomes.List(request.Scope.TenancyIds?.ToHashSet()) });
        routes.Scoped("DELETE", "outcomes", request => new JsonObject { ["removed"] = request.Cloud.Outcomes.Clear(request.Scope.TenancyIds?.ToHashSet()) });
    }
}
