using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>Keeps one job on the agenda for each task schedule's next turn, and takes the turn when it falls due.</summary>
internal static class Turns
{
    /// <summary>How many overdue turns one task schedule takes in a row: in one move of the clock, after a restart, or as backfill.</summary>
    public const int MostCaughtUp = 500;

    private const string TurnJob = "taskSchedule.turn";
    private const string NextTime = "nextRunTimeMillis";
    private const string DoneUntil = "doneUntilMillis";
    private const string CaughtUp = "turnsCaughtUp";

    public static void Register(Handlers handlers, ScheduledRuns runs)
    {
        runs.Register(handlers);
        handlers.AddJob(TurnJob, (work, job) => Take(runs, work, job));
    }

    /// <summary>Stores a task schedule that has changed. A turn that has just fallen due is not lost.</summary>
    public static Document PlanAfterChange(Work work, Document taskSchedule) =>
        Plan(work, taskSchedule, OverdueTurn(work, taskSchedule) ?? work.Now);

    /// <summary>Goes on after a workspace was not active. Only a backfill makes up for the turns that it missed.</summary>
    public static void Resume(Work work, Document workspace)
    {
        var state = work.State;
        foreach (var application in state.Set(ObjectKinds.Application.Name, workspace.Key).All)
        {
            foreach (var taskSchedule in new Place(workspace, application).Set(state, ObjectKinds.TaskSchedule).All)
            {
                ResumeIfOverdue(work, taskSchedule);
            }
        }
    }

    public static void ResumeIfOverdue(Work work, Document taskSchedule)
    {
        if (OverdueTurn(work, taskSchedule) is not null)
        {
            Plan(work, taskSchedule, work.Now);
        }
    }

    private static void Take(ScheduledRuns runs, Work work, JsonObject job)
    {
        if (ObjectKinds.TaskSchedule.SubjectOf(work, job) is not var (place, taskSchedule) || OverdueTurn(work, taskSchedule) is not { } turn)
        {
            return;
        }

        if (place.Workspace.State != "ACTIVE")
        {
            if (place.Workspace.State == "UPDATING")
            {
                Agenda.Plan(work, TurnJob, taskSchedule, work.Now + TimeSpan.FromSeconds(1));
            }

            return;
        }

        var (json, hidden) = (taskSchedule.Read(), taskSchedule.ReadHidden());
        var isBusy = json.Flag("isConcurrentAllowed") == false && ActiveRuns.OfSchedule(work.State, place, taskSchedule.Key);
        if (isBusy && turn < work.Now && json.Flag("isBackfillEnabled") == true)
        {
            // A backfill waits for the run, whose end brings this job forward.
            Agenda.Plan(work, TurnJob, taskSchedule, work.DueUntil + TimeSpan.FromMinutes(1));
            return;
        }

        if (isBusy)
        {
            work.Log.Warning($"The task schedule {taskSchedule.Identifier} skips its occurrence at {turn.ToWire()}: its last run has not ended.");
        }
        else if (runs.Start(work, place, taskSchedule, retryAttempt: 0) is { } run)
        {
            json["lastRunDetails"] = new JsonObject { ["key"] = run.Key, ["name"] = run.Name, ["lastRunTimeMillis"] = turn.ToUnixTimeMilliseconds() };
        }

        hidden[DoneUntil] = turn.ToUnixTimeMilliseconds();
        CountCatchUp(work, json, hidden);
        Plan(work, taskSchedule with { Json = json.ToUtf8(), Hidden = hidden.ToUtf8() }, work.Now);
    }

    private static void CountCatchUp(Work work, JsonObject json, JsonObject hidden)
    {
        var count = Next(json, hidden, work.Now) <= work.DueUntil ? (hidden.Integer(CaughtUp) ?? 0) + 1 : 0;
        hidden[CaughtUp] = count % MostCaughtUp;
        if (count == MostCaughtUp)
        {
            hidden[DoneUntil] = work.DueUntil.ToUnixTimeMilliseconds();
            work.Log.Warning(
                $"The task schedule {json.Text("identifier")} has caught up on {MostCaughtUp} occurrences, the emulator's limit, and skips the rest until {work.DueUntil.ToWire()}.");
        }
    }

    private static Document Plan(Work work, Document taskSchedule, DateTimeOffset from)
    {
        var json = taskSchedule.Read();
        var next = Next(json, taskSchedule.ReadHidden(), from);
        json.Set(NextTime, next?.ToUnixTimeMilliseconds());
        var stored = work.Transaction.Put(taskSchedule with { Json = json.ToUtf8() }, touch: false);
        Agenda.Cancel(work, stored);
        if (next is { } due)
        {
            Agenda.Plan(work, TurnJob, stored, due > work.Now ? due : work.Now);
        }

        return stored;
    }

    /// <summary>The first turn not yet taken, from a time on; with backfill, from the start on.</summary>
    private static DateTimeOffset? Next(JsonObject json, JsonObject hidden, DateTimeOffset from)
    {
        var start = Time(json, "startTimeMillis")!.Value;
        from = json.Flag("isBackfillEnabled") == true ? start : from;
        from = Time(hidden, DoneUntil) is { } done && done >= from ? done.AddMilliseconds(1) : from;
        var next = json.Flag("isEnabled") == true ? Timetable.Of(json[TaskScheduleKind.ScheduleRef])?.Next(start, from) : null;
        return next <= Time(json, "endTimeMillis") ? next : null;
    }

    private static DateTimeOffset? OverdueTurn(Work work, Document taskSchedule) => Time(taskSchedule.Read(), NextTime) is { } turn && turn <= work.Now ? turn : null;

    private static DateTimeOffset? Time(JsonObject json, string member) => json.Integer(member) is { } millis ? DateTimeOffset.FromUnixTimeMilliseconds(millis) : null;
}
