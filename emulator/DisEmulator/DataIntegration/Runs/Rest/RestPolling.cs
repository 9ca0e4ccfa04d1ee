using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>When a REST task polls. At the instant pace the intervals are skipped but still counted, so it still times out.</summary>
internal static class RestPolling
{
    public const string Job = "run.rest.poll";

    /// <summary>Where no interval is waited for, nothing else would bound a long timeout.</summary>
    public const int MaxSkippedIntervals = 1_000;

    /// <summary>False if the time is up.</summary>
    public static bool PlanNext(IRouter router, Run run, RestTask task, RestRequest last, RestResponse response)
    {
        var (polls, interval) = (task.State.Integer("polls") ?? 0, task.PollInterval);
        var wait = polls == 0 ? TimeSpan.Zero : run.Work.Paced(interval);
        if (interval * polls > task.PollTimeout)
        {
            return false;
        }

        if (polls > 0 && wait == TimeSpan.Zero)
        {
            // Skipping would use up the polls while the watched run, which has a scripted duration or calls outside, still goes on.
            if (Watch(router, run, last, response))
            {
                wait = interval;
            }
            else if (polls >= MaxSkippedIntervals || CannotChange(router, run, last))
            {
                return false;
            }
        }

        run.Save();
        run.Plan(Job, wait);
        return true;
    }

    public static void Poll(RestRun rest, Run run)
    {
        // Whatever else is due goes first, so that the poll sees how that ends.
        if (DueJobs(run).Any(job => job.Type != Job))
        {
            run.Plan(Job);
            return;
        }

        // So does long work that the run has set going, such as an export, since no interval would give it time.
        var task = new RestTask(run);
        if (run.Work.Paced(task.PollInterval) == TimeSpan.Zero && LongWorkBehind(run) is { } order)
        {
            LongWork.WakeAfter(run.Work, order, run.Document, Job);
            run.Plan(Job, task.PollInterval);
            return;
        }

        task.State["polls"] = (task.State.Integer("polls") ?? 0) + 1;
        rest.Send(run, task.Request(RestTask.Poll) ?? throw new RunFailure("The task polls, but has no requestURL to poll and got no opc-work-request-id."));
    }

    public static void WakeWatchers(Run ended)
    {
        foreach (var (key, scope) in ended.Hidden.TextMap("watchers"))
        {
            if (ended.Work.State.Find(Run.Kind, scope, key) is { } watcher)
            {
                Agenda.BringForward(ended.Work, watcher, Job);
            }
        }
    }

    private static Document? LongWorkBehind(Run run) =>
        LongWork.Orders(run.Work.State).Named(run.Work.RequestId).FirstOrDefault(order => order.Type != OutsideCalls.Type);

    private static IEnumerable<Document> DueJobs(Run run) => run.Work.State.Set(Agenda.Kind).All.TakeWhile(job => job.Created <= run.Work.Now);

    /// <summary>No time passes between skipped intervals, so with nothing else due, the emulator would give the same answer to the end.</summary>
    private static bool CannotChange(IRouter router, Run run, RestRequest poll) =>
        poll is { Method: "GET", Redirects: 0 } && Destinations.IsServed(router, poll) && !DueJobs(run).Any();

    /// <summary>If the poll read another run that is unfinished, asks that run to say when it ends.</summary>
    private static bool Watch(IRouter router, Run run, RestRequest poll, RestResponse response)
    {
        var route = Destinations.IsEmulated(poll.Url) && response.IsSuccess ? router.Match(poll.Method, poll.Url.AbsolutePath) : null;
        if (route is not { Operation.Name: "GetTaskRun" or "ListTaskRuns", PathValues: [var workspace, var application, ..] })
        {
            return false;
        }

        var body = JsonPath.Parse(response.Body);
        var key = body.Text("key") ?? body.Objects("items").FirstOrDefault().Text("key");
        if (Objects.Place.Find(run.Work.State, $"{workspace.Value}/{application.Value}") is not { Application: not null } place
            || key == run.Key || Run.Find(run.Work, place.ApplicationScope, key) is not { } watched || RunStatus.IsOver(watched.Status))
        {
            return false;
        }

        (watched.Hidden["watchers"] ??= new JsonObject())[run.Key] = run.Document.Scope;
        run.Work.Transaction.Put(watched.Document with { Hidden = watched.Hidden.ToUtf8() }, touch: false);
        return true;
    }
}
