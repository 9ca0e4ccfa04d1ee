using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>For each finished run of an integration or data loader task, the flow that it ran. Its key is the run's.</summary>
internal static class Lineage
{
    public const string Kind = "taskRunLineage";

    // The last two are misspelt in the API.
    private static readonly (string Parameter, Func<int, bool> Admits)[] _timeFilters =
    [
        ("timeUpdatedGreaterThan", order => order > 0),
        ("timeUpdatedGreaterThanOrEqualTo", order => order >= 0),
        ("timeUpatedLessThan", order => order < 0),
        ("timeUpatedLessThanOrEqualTo", order => order <= 0),
    ];

    public static void Record(Run run)
    {
        if (!run.LoadsData || run.Read(run.TaskKey) is not { } task)
        {
            return;
        }

        var json = new JsonObject().CopyFrom(run.Json, "key", "name", "description", "objectVersion", "taskKey", "taskType", "metadata");
        json["modelType"] = "TASK_RUN_LINEAGE";
        json["taskName"] = task.Text("name");
        json["taskExecutionStatus"] = run.Status;
        json["isLineageGenCompleted"] = true;
        json.Set("flow", References.Follow(task["dataFlow"], ObjectKinds.DataFlow, reference => run.Read(reference.Key))?.Copy());
        run.Work.Transaction.Put(run.Document with { Kind = Kind, Json = json.ToUtf8(), Hidden = default, Created = default });
    }

    public static Reply List(Call call)
    {
        var conditions = FieldFilter.In(call, call.Contract.Item!);
        foreach (var (parameter, admits) in _timeFilters)
        {
            if (call.QueryValue(parameter) is { } text)
            {
                var time = DateTimeOffset.Parse(Scalars.Parse(text, call.Contract.Query[parameter].Type).Text()!, CultureInfo.InvariantCulture);
                conditions.Add(lineage => admits(lineage.Updated.CompareTo(time)));
            }
        }

        return Listing.Of(call, call.State.Set(Kind, Place.Of(call).ApplicationScope), condition: FieldFilter.All(conditions));
    }
}
