using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Rows.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Gives each parameter its value as a run starts: the run's beats the task's, which beats the flow's default.</summary>
internal static class RunInputs
{
    public static void Resolve(Run run, JsonObject task, JsonObject? flow)
    {
        JsonObject values = [], names = [];
        foreach (var parameter in flow.Objects("parameters").Concat(task.Objects("parameters")).Where(parameter => parameter.Text("name") is not null))
        {
            var name = parameter.Text("name")!;
            values[name] = (parameter["rootObjectDefaultValue"] ?? parameter["defaultValue"] ?? values[name])?.DeepClone();
            names[parameter.Text("key") ?? name] = name;
        }

        if (CompositeStates.IsUsedBy(task) || (flow is not null && CompositeStates.IsUsedBy(flow)))
        {
            values[CompositeStates.LastLoadDate] = CompositeStates.LastLoadOf(run);
        }

        var (declared, bound) = (values.Select(entry => entry.Key).ToList(), new SortedSet<string>(StringComparer.Ordinal));
        foreach (var bindings in new[] { task.At("configProviderDelegate", "bindings"), run.Json.At("configProvider", "bindings") })
        {
            foreach (var (name, value) in ParameterValues.Unwrap(bindings).Where(binding => binding.Value is not null))
            {
                values[names.Text(name) ?? name] = value!.DeepClone();
                bound.Add(names.Text(name) ?? name);
            }
        }

        foreach (var name in bound.Except(declared).Where(name => !name.StartsWith("SYS.", StringComparison.Ordinal)))
        {
            var nearest = NearestName.Find(name, declared) is { } meant ? $" Did you mean {meant}?" : "";
            run.Note($"The binding {name} names no parameter of the task.{nearest}");
        }

        run.Json["inputs"] = ParameterValues.Wrap(values.Overlay(SystemValues(run, task)));
        run.Hidden["parameterNames"] = names;
        run.Hidden.Set("bound", bound.Count == 0 ? null : bound.ToJsonArray());
    }

    private static JsonObject SystemValues(Run run, JsonObject task) => new()
    {
        ["SYS.TASK_RUN_KEY"] = run.Key,
        ["SYS.TASK_RUN_NAME"] = run.Document.Name,
        ["SYS.PARENT_TASK_RUN_KEY"] = run.Json.Text("parentRef", "parent") ?? "",
        ["SYS.PARENT_TASK_RUN_NAME"] = run.Hidden.Text("parentName") ?? "",
        ["SYS.TASK_START_TIME"] = run.Work.Now.ToWire(),
        ["SYS.TASK_KEY"] = run.TaskKey,
        ["SYS.TASK_NAME"] = task.Text("name"),
        ["SYS.APPLICATION_KEY"] = run.Place.Application!.Key,
        ["SYS.WORKSPACE_ID"] = run.Place.Workspace.Key,
        ["SYS.REGION"] = Tenancies.RegionOf(Tenancies.Get(run.Work.State, run.Document.TenancyId)),
    };
}
