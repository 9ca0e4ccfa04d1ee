using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>Task schedules, which run a published task by a schedule of the same application.</summary>
internal sealed class TaskScheduleKind : ObjectKind
{
    public const string ScheduleRef = "scheduleRef";

    private const long LastMillisecond = 253_402_300_799_999;

    public TaskScheduleKind()
        : base("TaskSchedule")
    {
        ModelType = "TASK_SCHEDULE";
        ModelVersion = "20210408";
        IsInApplication = true;
        Parents = ["publishedObject"];
    }

    /// <summary>As Get shows it. The stored JSON also has what only a list's summary declares.</summary>
    public JsonObject Shown(Document document) => new JsonObject().Overlay(document.Read(), Model);

    public override void Prepare(Draft draft)
    {
        var json = Credentials.Remove(draft.Json).CopyFrom(draft.Sent, "numberOfRetries");
        var key = json.Text(ScheduleRef, "key") ?? throw Errors.MissingParameter("scheduleRef.key");
        json[ScheduleRef] = (draft.Editor.Find(ObjectKinds.Schedule, key) ?? throw Errors.NoSuch("schedule", key)).Read();
        json["modelType"] = ModelType;
        json["isEnabled"] ??= false;
        json["isConcurrentAllowed"] ??= true;
        json["isBackfillEnabled"] ??= false;
        json["configProviderDelegate"] ??= new JsonObject();
        json["numberOfRetries"] ??= 0;
        json["retryAttempts"] = json.Integer("numberOfRetries");
        json.Set("lastRunDetails", draft.Old?.Read()["lastRunDetails"]?.DeepClone());
        ScheduledRuns.CheckRetries(json);
        SetPeriod(draft);
        if (draft.Old is null)
        {
            // As the cloud's is.
            json["objectVersion"] = 2;
        }
    }

    public override Document Saved(Draft draft, Document stored) => Turns.PlanAfterChange(draft.Work, stored);

    public override void Deleting(Editor editor, Document document) => Agenda.Cancel(editor.Work, document);

    protected override ReadOnlyMemory<byte> Present(Call call, Document document) => call.Contract.Item is null ? Shown(document).ToUtf8() : document.Json;

    // The list declares a type too, which the cloud ignores.
    protected override Func<Document, bool>? Filter(Call call) =>
        call.QueryValue("isEnabled") is null ? null : document => document.Read().Flag("isEnabled") == call.QueryFlag("isEnabled");

    private static void SetPeriod(Draft draft)
    {
        var (json, old, now) = (draft.Json, draft.Old?.Read(), draft.Work.Now.ToUnixTimeMilliseconds());
        long? Time(string member) => json.Integer(member) is < 0 or > LastMillisecond
            ? throw Errors.InvalidParameter($"{member} must be a time from 1970 to 9999, in milliseconds.")
            : json.Integer(member);
        var (start, end) = (Time("startTimeMillis"), Time("endTimeMillis"));

        // One that was given only an end, and a past one, never runs. It must stay possible to send it back as it was read.
        if (end < start && (start, end) != (old.Integer("startTimeMillis"), old.Integer("endTimeMillis")))
        {
            throw Errors.InvalidParameter("endTimeMillis is before startTimeMillis.");
        }

        var begins = Math.Min(Math.Max(start ?? now, now), Timetable.Horizon.ToUnixTimeMilliseconds());
        json["startTimeMillis"] = start ?? now;
        json["endTimeMillis"] = end ?? DateTimeOffset.FromUnixTimeMilliseconds(begins).AddMonths(3).ToUnixTimeMilliseconds();
    }
}
