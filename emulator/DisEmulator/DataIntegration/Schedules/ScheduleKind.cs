using DisEmulator.Calls;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>Schedules, which say when. Each task schedule that follows one keeps a copy of it.</summary>
internal sealed class ScheduleKind : ObjectKind
{
    public ScheduleKind()
        : base("Schedule")
    {
        ModelType = "SCHEDULE";
        ModelVersion = "20210408";
        IsInApplication = true;
    }

    public override void Prepare(Draft draft)
    {
        var json = draft.Json;
        _ = Timetable.Of(json);
        json["modelType"] = ModelType;
        if (json["frequencyDetails"] is JsonObject details)
        {
            details["frequency"] ??= details.Text("modelType") is "MONTHLY_RULE" ? "MONTHLY" : details.Text("modelType");
        }

        draft.Parent = draft.Place.Application;
    }

    public override Document Saved(Draft draft, Document stored)
    {
        foreach (var follower in draft.Old is null ? [] : Followers(draft.Editor, stored))
        {
            var json = follower.Read();
            json[TaskScheduleKind.ScheduleRef] = stored.Read();
            Turns.PlanAfterChange(draft.Work, follower with { Json = json.ToUtf8() });
        }

        return stored;
    }

    public override void Deleting(Editor editor, Document document)
    {
        if (Followers(editor, document).FirstOrDefault() is { } follower)
        {
            throw Errors.Conflict($"The schedule cannot be deleted while the task schedule {follower.Identifier} uses it.");
        }
    }

    protected override Func<Document, bool>? Filter(Call call) =>
        FieldFilter.All([.. ScheduleFilter.In(call), .. TypeFilter.Of(call) is { } ofType ? new[] { ofType } : []]);

    private static IEnumerable<Document> Followers(Editor editor, Document schedule) =>
        editor.Place.Set(editor.Work.State, ObjectKinds.TaskSchedule).All.Where(follower => follower.Read().Text(TaskScheduleKind.ScheduleRef, "key") == schedule.Key);
}
