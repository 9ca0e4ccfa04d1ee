using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Makes task runs, for calls, schedules and pipelines alike.</summary>
/// <param name="outcomes">The scripts that new runs take.</param>
internal sealed class TaskRuns(Outcomes outcomes)
{
    /// <summary>The new run, still NOT_STARTED.</summary>
    /// <exception cref="ServiceException">The task is not published there, or may not run twice at once.</exception>
    public Document Start(Editor editor, RunRequest request)
    {
        var (work, place) = (editor.Work, editor.Place);
        var published = Published.Task(work.State, place, request.TaskKey)
            ?? throw Errors.NotFound(Published.WhyNoTask(work.State, place, request.TaskKey));
        if (ActiveRuns.OfTask(work.State, place, published.Key) && published.Read().Flag("isConcurrentAllowed") == false)
        {
            throw Errors.Conflict($"The task {published.Identifier} has an unfinished run, and its isConcurrentAllowed is false.");
        }

        request.Origin?.Count(work, place.Workspace);
        var name = request.Members.Text("name") is { Length: > 0 } given
            ? given
            : $"{published.Name}_{work.Now.ToUnixTimeMilliseconds()}_{10_000_000 + work.Transaction.Ids.Number(90_000_000)}";
        var body = request.Members?.Copy() ?? [];
        body["name"] = name;
        body["identifier"] ??= Names.IdentifierFor(name);
        body["status"] = RunStatus.NotStarted;
        body["taskKey"] = published.Key;
        body["taskType"] = published.Type;
        body["authMode"] = "RESOURCE_PRINCIPAL";
        body["retryAttempt"] = request.RetryAttempt;
        body["recordsWritten"] = 0;
        body["bytesProcessed"] = 0;
        body["opcRequestId"] = request.RequestId;
        body.Set("taskSchedule", request.TaskSchedule?.Copy());
        body.Set("configProvider", request.Bindings is null ? null : Credentials.Remove(new JsonObject { ["bindings"] = request.Bindings.Copy() }));

        var run = new Run(work, place, editor.Create(ObjectKinds.TaskRun, body, request.Key));
        run.Json.CopyFrom(body, "refTaskRunId", "reRunType", "stepId");
        run.Hidden.Overlay(request.Hidden ?? []);
        run.Hidden.Set("origin", request.Origin?.ToString());
        run.Hidden.Set("endJob", request.EndJob);
        run.Hidden.Set("script", outcomes.Take(published.TenancyId, published.Identifier));
        run.Become(RunStatus.NotStarted);
        ActiveRuns.Add(run);
        run.Plan(RunStart.Job, run.Paced(seconds: 2));
        return run.Document;
    }
}
