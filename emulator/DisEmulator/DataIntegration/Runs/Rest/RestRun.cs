using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.DataIntegration.Runs.Rest.Mocks;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>Makes the calls of a REST task and judges the answers. An answer is a job of its own, since the call may have changed the run.</summary>
internal sealed class RestRun(IRouter router, InsideCalls inside, MockCalls mocks, OutsideCalls outside)
{
    public const string ExecuteJob = "run.rest.execute";
    public const string AnswerJob = "run.rest.answer";

    public void Register(Handlers handlers) => handlers.AddLongWork(OutsideCalls.Type, outside);

    public static void Begin(Run run, JsonObject task)
    {
        run.Hidden["rest"] = new JsonObject { ["task"] = task };
        run.Save();
        run.Plan(ExecuteJob, run.Paced(seconds: 2));
    }

    public void Execute(Run run)
    {
        var task = new RestTask(run);
        task.State["isSent"] = true;
        Send(run, task.Request(RestTask.Execute) ?? throw new RunFailure("The task has no requestURL."));
    }

    /// <summary>False if there is nothing to cancel, or no call to do it with.</summary>
    public bool Cancel(Run run)
    {
        if (run.Hidden.Flag("rest", "isSent") != true || new RestTask(run).Request(RestTask.Cancel) is not { } request)
        {
            return false;
        }

        Send(run, request);
        return true;
    }

    public void Send(Run run, RestRequest request)
    {
        var isServed = Destinations.IsServed(router, request);
        var answer = mocks.Answer(run, request, isServed);
        run.Save();
        if (answer is not null || isServed || (Destinations.IsEmulated(request.Url) && !outside.HasUpstream))
        {
            answer ??= new JsonObject { ["response"] = inside.Make(run, request).ToJson() };
            answer["request"] = request.ToJson();
            run.Plan(AnswerJob, payload: answer);
        }
        else
        {
            outside.Order(run, request);
        }
    }

    public void Answered(Run run, JsonObject job)
    {
        var request = RestRequest.From(job["request"]!);
        if (run.Status == RunStatus.Terminating && request.Phase != RestTask.Cancel)
        {
            return;
        }

        var response = RestResponse.From(job["response"] ?? throw new RunFailure($"{request.Title} failed: {job.Text("error")}"));
        run.Log($"{request.Title} answered {response.Status}.");
        if (request.RedirectedBy(response) is { } next)
        {
            Send(run, next);
        }
        else if (request.Phase == RestTask.Cancel)
        {
            RunEnd.End(run, response.IsSuccess ? new RunResult(RunStatus.Terminated) : RunResult.Failed($"{request.Title} answered {response}"));
        }
        else
        {
            Judge(run, request, response);
        }
    }

    /// <summary>Whom a signed call is made as.</summary>
    public static Caller? SignerOf(Place place, RestRequest request) =>
        request.SignedAs is null ? null : ResourcePrincipals.Of(place.Workspace, request.SignedAs == "APPLICATION" ? place.Application : null);

    private void Judge(Run run, RestRequest request, RestResponse response)
    {
        var (task, isFirst) = (new RestTask(run), request.Phase == RestTask.Execute);
        string? error;
        try
        {
            if (isFirst && response.IsSuccess)
            {
                task.Remember(request, response);
            }

            var goesOn = task.Polls && (isFirst ? response.IsSuccess : task.Holds(task.PollCondition, response));
            if (goesOn && RestPolling.PlanNext(router, run, task, request, response))
            {
                return;
            }

            error = goesOn ? $"Polling timed out after {task.State.Integer("polls")} polls."
                : isFirst && task.Polls ? "The call that starts the work failed."
                : task.Holds(task.SuccessCondition, response) ? null
                : $"The success condition \"{Values.Shorten(task.SuccessCondition)}\" was not met.";
        }
        catch (ExpressionException e)
        {
            error = e.Message;
        }

        if (error is not null && response.Status is 401 or 404 && Destinations.IsServed(router, request))
        {
            run.Log($"To see why: dis-emulator explain {run.Work.RequestId}");
        }

        var result = error is null ? RunResult.Success : RunResult.Failed($"{error} {request.Title} answered {response}");
        RunEnd.End(run, result with { Outputs = task.Computed.Copy().Overlay(response.ToOutputs()) });
    }
}
