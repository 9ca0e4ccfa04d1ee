using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>Does what one step does. A task becomes a child run; every other operator is over at once.</summary>
internal sealed class StepRunner(TaskRuns runs, Run run, List<Step> steps)
{
    private const string ErrorBranch = "EVAL_ERROR";

    public static bool Knows(string operatorType) =>
        operatorType is "START_OPERATOR" or "END_OPERATOR" or "TASK_OPERATOR" or "MERGE_OPERATOR" or "DECISION_OPERATOR" or "EXPRESSION_OPERATOR";

    public void Start(Step step, int attempt = 0)
    {
        try
        {
            var inputs = new StepInputs(run, steps, step);
            switch (step.Type)
            {
                case "TASK_OPERATOR":
                    StartChild(step, inputs.Bindings(), attempt);
                    return;
                case "DECISION_OPERATOR":
                    Decide(step, inputs);
                    break;
                case "EXPRESSION_OPERATOR":
                    Compute(step, inputs);
                    break;
            }

            step.Become(run.Work, RunStatus.Success);
        }
        catch (Exception e) when (RunFailure.MessageOf(e) is { } message)
        {
            run.Log($"{step.Name} failed: {message}");
            step.Json["outputs"] = ParameterValues.Wrap(new() { ["SYS.STATUS"] = RunStatus.Error, ["SYS.ERROR_MESSAGE"] = message });
            step.Become(run.Work, RunStatus.Error, message);
        }
    }

    private void StartChild(Step step, JsonObject bindings, int attempt)
    {
        var taskKey = run.Read(step.Operator.Text("task", "key")).Text("key") ?? throw new RunFailure("Its task is not published in the application.");
        var author = new Caller(PrincipalKind.User, run.Document.CreatedBy, run.Json.Text("metadata", "createdByName")!, run.Document.TenancyId);
        var child = run.Work.Transaction.Attempt(() => runs.Start(new Editor(run.Work, run.Place, author), new RunRequest(taskKey, run.Work.RequestId)
        {
            Bindings = bindings.Count > 0 ? bindings : null,
            RetryAttempt = attempt,
            Origin = RunOrigin.Of(run),
            Members = new JsonObject { ["parentRef"] = new JsonObject { ["parent"] = run.Key } }
                .CopyFrom(step.Operator, "expectedDuration", "expectedDurationUnit")
                .Overlay(step.Hidden["rerun"] as JsonObject ?? []),
            Hidden = new JsonObject
            {
                ["stepKey"] = step.Key,
                ["operatorKey"] = step.Operator.Text("key"),
                ["parentName"] = run.Document.Name,
                ["nesting"] = (run.Hidden.Integer("nesting") ?? 0) + 1,
            },
        }));
        step.Json["taskRunKey"] = child.Key;
        step.Json.CopyFrom(child.Read(), "taskType", "configProvider");
        step.Become(run.Work, RunStatus.Running);
    }

    private void Decide(Step step, StepInputs inputs)
    {
        JsonObject outputs = [];
        try
        {
            var holds = Expression.Holds(inputs.Condition() ?? throw new RunFailure("The decision has no condition."), inputs.Scope);
            (step.Hidden["branch"], outputs["SYS.RESULT"]) = (holds ? "EVAL_TRUE" : "EVAL_FALSE", holds);
        }
        catch (ExpressionException e) when (steps.Exists(other => other.After.Contains(new StepLink(step.Key, ErrorBranch))))
        {
            run.Note($"{step.Name} takes its branch {ErrorBranch}. {e.Message}");
            (step.Hidden["branch"], outputs["SYS.ERROR_MESSAGE"]) = (ErrorBranch, e.Message);
        }

        step.Json["outputs"] = ParameterValues.Wrap(outputs);
    }

    private void Compute(Step step, StepInputs inputs)
    {
        JsonObject outputs = [];
        var scope = inputs.Scope.With(outputs);
        foreach (var field in step.Operator.Objects("outputPorts").SelectMany(port => port.Objects("fields")))
        {
            if (field.Text("name") is { } name && (field.Text("expr", "exprString") ?? field.Text("expression")) is { } expression)
            {
                outputs[name] = Expression.Evaluate(expression, scope);
                Values.CheckLength(outputs.ToUtf8().Length);
            }
        }

        step.Json["outputs"] = ParameterValues.Wrap(outputs);
        StepInputs.SetVariables(run, step);
    }
}
