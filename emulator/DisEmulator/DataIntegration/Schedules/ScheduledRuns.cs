using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>Starts a task schedule's runs, and starts one again when it ends in ERROR.</summary>
internal sealed class ScheduledRuns(TaskRuns runs)
{
    private const string EndJob = "taskSchedule.runEnded";
    private const string RetryJob = "taskSchedule.retry";
    private const int MostRetries = 20;

    private static readonly TimeSpan _longestDelay = TimeSpan.FromDays(365);

    public void Register(Handlers handlers)
    {
        handlers.AddJob(EndJob, Ended);
        handlers.AddJob(RetryJob, Retry);
    }

    public static void CheckRetries(JsonObject taskSchedule)
    {
        if (taskSchedule.Integer("numberOfRetries") is < 0 or > MostRetries)
        {
            throw Errors.InvalidParameter($"numberOfRetries must be from 0 to {MostRetries}.");
        }

        if (DelaySeconds(taskSchedule) is var seconds && (seconds < 0 || seconds > _longestDelay.TotalSeconds))
        {
            throw Errors.InvalidParameter($"retryDelay must be from 0 to {_longestDelay.Days} days.");
        }
    }

    /// <summary>The run, made in the name of the task schedule's creator; null if it was refused, which the log then says.</summary>
    public Document? Start(Work work, Place place, Document taskSchedule, int retryAttempt)
    {
        var json = ObjectKinds.TaskSchedule.Shown(taskSchedule);
        var author = new Caller(PrincipalKind.User, taskSchedule.CreatedBy, json.Text("metadata", "createdByName")!, taskSchedule.TenancyId);

        // A schedule's jobs all descend from one call, but each of its runs is explained by itself.
        var request = new RunRequest(taskSchedule.Parent, RequestIds.Next())
        {
            Bindings = (json.At("configProviderDelegate", "bindings") as JsonObject)?.Copy(),
            TaskSchedule = json,
            RetryAttempt = retryAttempt,
            Members = new JsonObject().CopyFrom(json, "expectedDuration", "expectedDurationUnit"),
            EndJob = EndJob,
        };
        try
        {
            return work.Transaction.Attempt(() => runs.Start(new Editor(work, place, author), request));
        }
        catch (ServiceException e)
        {
            work.Log.Warning($"The task schedule {taskSchedule.Identifier} starts no run at {work.Now.ToWire()}: {e.Cause ?? e.Message}");
            return null;
        }
    }

    private static void Ended(Work work, JsonObject job)
    {
        if (TaskScheduleOf(work, job) is not var (place, taskSchedule))
        {
            return;
        }

        var json = taskSchedule.Read();
        if (job.Text("status") == "ERROR" && (job.Integer("retryAttempt") ?? 0) < json.Integer("numberOfRetries"))
        {
            // Its subject is the schedule's task, since planning a turn cancels the task schedule's own jobs.
            var task = Published.Task(work.State, place, taskSchedule.Parent)!;
            Agenda.Plan(work, RetryJob, task, work.Now + work.Paced(TimeSpan.FromSeconds(DelaySeconds(json))), job);
        }
        else if (json.Flag("isBackfillEnabled") == true)
        {
            Turns.ResumeIfOverdue(work, taskSchedule);
        }
    }

    private void Retry(Work work, JsonObject job)
    {
        if (TaskScheduleOf(work, job) is var (place, taskSchedule) && taskSchedule.Read() is var json && json.Flag("isEnabled") == true
            && place.Workspace.State is "ACTIVE" or "UPDATING"
            && (json.Flag("isConcurrentAllowed") == true || !ActiveRuns.OfSchedule(work.State, place, taskSchedule.Key)))
        {
            Start(work, place, taskSchedule, (int)(job.Integer("retryAttempt") ?? 0) + 1);
        }
    }

    private static (Place Place, Document Document)? TaskScheduleOf(Work work, JsonObject job) =>
        ObjectKinds.TaskSchedule.SubjectOf(work, new() { ["scope"] = job.Text("scope"), ["key"] = job.Text("taskScheduleKey") });

    private static double DelaySeconds(JsonObject taskSchedule) =>
        double.Parse(taskSchedule["retryDelay"]?.ToJsonString() ?? "0", CultureInfo.InvariantCulture)
        * taskSchedule.Text("retryDelayUnit") switch { "MINUTES" => 60, "HOURS" => 3600, "DAYS" => 86_400, _ => 1 };
}
