using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications.Patches;

/// <summary>Plans the patch that makes a copy of an application match its source.</summary>
internal static class Refreshing
{
    public static PatchPlan Plan(StoreState state, Place place)
    {
        var plan = new PatchPlan();
        var info = place.Application!.Read()["sourceApplicationInfo"];
        if (CopySource.Find(state, info.Text("workspaceId"), info.Text("applicationKey")) is not { } source)
        {
            plan.Errors[info.Text("applicationKey") ?? place.Application.Key] = "The source application no longer exists.";
            return plan;
        }

        var theirs = source.Content.ToDictionary(frozen => frozen.Key);
        var changed = source.Content
            .Where(frozen => Published.Find(state, place, frozen.Key) is not { } ours || !ours.Json.Span.SequenceEqual(frozen.Json.Span))
            .Select(frozen => frozen.Key)
            .ToHashSet();
        plan.Source = source.Info;
        plan.Tasks.AddRange(source.Content.Where(frozen =>
            Frozen.IsTask(frozen) && Frozen.Reach([frozen], theirs.GetValueOrDefault).Exists(used => changed.Contains(used.Key))));
        plan.Dependencies.AddRange(source.Content.Where(frozen => !Frozen.IsTask(frozen) && changed.Contains(frozen.Key)));
        plan.Removed.AddRange(place.Set(state, ObjectKinds.PublishedObject).All.Where(task => !theirs.ContainsKey(task.Key)));
        return plan;
    }
}
