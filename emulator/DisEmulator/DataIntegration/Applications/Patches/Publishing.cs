using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Design.Validation;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.Patches;

/// <summary>Plans the patches that name tasks.</summary>
internal static class Publishing
{
    private const int MostFaultsPerTask = 20;

    /// <summary>Freezes the tasks as they are now, with all that they refer to.</summary>
    public static PatchPlan Publish(StoreState state, Place place, IEnumerable<string> keys)
    {
        var plan = new PatchPlan();
        foreach (var key in keys)
        {
            if (place.Set(state, ObjectKinds.Task).Find(key) is not { } task)
            {
                plan.Errors[key] = $"The workspace has no task with the key '{key}'. Only tasks can be published.";
                continue;
            }

            plan.Tasks.Add(Freeze(state, task));
            var faults = Structure.Check(ObjectKinds.Task, task.Read(), Resolvers.In(state, place.Workspace), FlowFunctions.In(state, place.Workspace.Key))
                .Where(finding => finding.StopsPublishing)
                .ToList();
            if (faults.Count > 0)
            {
                plan.Errors[key] = string.Join(' ', faults.Take(MostFaultsPerTask).Select(fault => fault.Message));
            }
        }

        plan.Dependencies.AddRange(Reach(state, place, plan.Tasks).Skip(plan.Tasks.Count));
        return plan;
    }

    /// <summary>Refuses an author who may not get these tasks, and all that they refer to. A published copy shows all of it.</summary>
    public static void RequireReadable(Editor editor, IEnumerable<Document> tasks)
    {
        var (state, others) = (editor.Work.State, new SecondObjects(editor));
        if (others.AreDecided)
        {
            others.RequireEach("Get", Designs(state, editor.Place, Reach(state, editor.Place, tasks.Select(task => Freeze(state, task)))));
        }
    }

    /// <summary>The objects of the workspace of which these are copies.</summary>
    public static IEnumerable<Document> Designs(StoreState state, Place place, IEnumerable<Document> frozen) =>
        frozen.Select(copy => FindDesign(state, place, copy.Key)!);

    public static PatchPlan Unpublish(StoreState state, Place place, IReadOnlyCollection<string> keys)
    {
        var plan = new PatchPlan();
        foreach (var key in keys)
        {
            if (Published.Task(state, place, key) is { } task)
            {
                plan.Removed.Add(task);
            }
            else
            {
                plan.Errors[key] = $"The application has no published task with the key '{key}'.";
            }
        }

        var going = keys.ToHashSet();
        foreach (var user in place.Set(state, ObjectKinds.PublishedObject).All.Where(task => task.Type == "PIPELINE_TASK" && !going.Contains(task.Key)))
        {
            var used = Frozen.Reach([user], key => Published.Find(state, place, key)).Skip(1)
                .SelectMany(inner => new[] { inner.Key, Mappings.TargetOf(state, place, inner.Key).Text("key") ?? inner.Key })
                .ToHashSet();
            foreach (var task in plan.Removed.Where(task => used.Contains(task.Key)))
            {
                plan.Errors.TryAdd(task.Key, $"The task {task.Identifier} cannot be unpublished while the pipeline task {user.Identifier} uses it.");
            }
        }

        return plan;
    }

    public static Document Freeze(StoreState state, Document design)
    {
        var json = design.Read();
        var functions = FlowFunctions.CalledBy(json, FlowFunctions.In(state, design.Scope)).Select(function => function.Json.Text("key")!);
        return Frozen.Of(json, Family.Ancestors(state, design).Reverse().Select(container => container.Name), functions);
    }

    private static List<Document> Reach(StoreState state, Place place, IEnumerable<Document> frozenTasks) =>
        Frozen.Reach(frozenTasks, key => FindDesign(state, place, key) is { } design ? Freeze(state, design) : null);

    private static Document? FindDesign(StoreState state, Place place, string key)
    {
        ObjectKind[] kinds =
            [ObjectKinds.DataFlow, ObjectKinds.Pipeline, ObjectKinds.Task, ObjectKinds.UserDefinedFunction, ObjectKinds.DataAsset, ObjectKinds.Connection];
        return kinds.Select(kind => place.Set(state, kind).Find(key)).FirstOrDefault(found => found is not null);
    }
}
