using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Adds, lists and clears the scripted outcomes of task runs.</summary>
internal sealed class OutcomeRoutes(Outcomes outcomes, ServerLog log)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("POST", "outcomes", AddAsync);
        routes.Scoped("GET", "outcomes", request => new JsonObject { ["items"] = outcomes.List(request.Scope.TenancyIds?.ToHashSet()) });
        routes.Scoped("DELETE", "outcomes", request => new JsonObject { ["removed"] = outcomes.Clear(request.Scope.TenancyIds?.ToHashSet()) });
    }

    // An unknown task is no error, since a test may script a task before it creates it.
    private async Task<Reply> AddAsync(ControlRequest request)
    {
        var added = outcomes.Add(await request.ReadJsonAsync(), request.Scope.TenancyIds?.ToHashSet());
        var task = added.Text("task")!;
        var known = request.State.Sets.Where(set => set.Key.Kind == ObjectKinds.Task.Name || set.Key.Kind == ObjectKinds.PublishedObject.Name)
            .SelectMany(set => set.Value.All).Where(one => request.Scope.Covers(one.TenancyId)).Select(one => one.Identifier);
        if (!known.Contains(task, StringComparer.OrdinalIgnoreCase))
        {
            var warning = $"The outcome applies to no run yet, because no task has the identifier {Wording.Quote(task)}{Wording.Hint(task, known.Distinct())}";
            log.Warning(warning);
            added["warnings"] = new JsonArray(warning);
        }

        return Reply.Of(added);
    }
}
