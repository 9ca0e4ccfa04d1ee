using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Runs.Pipelines;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Runs that repeat an earlier one: from the BEGINNING, from what FAILED, or from a STEP of its pipeline.</summary>
internal static class Reruns
{
    /// <summary>The run that a CreateTaskRun body repeats; null if it is no rerun.</summary>
    public static Document? Earlier(Editor editor, JsonObject body)
    {
        if (body.Text("refTaskRunId") is not { Length: > 0 } key)
        {
            return body.Text("reRunType") is "FAILED" or "STEP" ? throw Errors.MissingParameter("refTaskRunId") : null;
        }

        var earlier = editor.Find(ObjectKinds.TaskRun, key) ?? throw Errors.RelatedNotFound("refTaskRunId", key);
        if ((ObjectKind.AggregatorKey(body) ?? earlier.Parent) != earlier.Parent)
        {
            throw Errors.InvalidParameter("refTaskRunId names a run of another task than registryMetadata.aggregatorKey does.");
        }

        if (!RunStatus.IsOver(earlier.State))
        {
            throw Errors.IncorrectState($"refTaskRunId names a run that is {earlier.State}. Only a finished run can be repeated.");
        }

        if (body.Text("reRunType") == "STEP")
        {
            var stepId = body.Text("stepId") ?? throw Errors.MissingParameter("stepId");
            if (!Step.AllOf(editor.Work.State, earlier.Scope, key).Exists(step => step.IsKnownAs(stepId)))
            {
                throw Errors.InvalidParameter("stepId must be the key or the identifier of a step of the run that refTaskRunId names.");
            }
        }

        return earlier;
    }

    /// <summary>Gives the steps that are not repeated the results that they had.</summary>
    /// <param name="run">A pipeline's run.</param>
    /// <param name="steps">Its steps, each after those that lead to it.</param>
    public static void KeepResults(Run run, List<Step> steps)
    {
        if (run.Json.Text("reRunType") is not (("FAILED" or "STEP") and var type))
        {
            return;
        }

        var earlier = Step.AllOf(run.Work.State, run.Document.Scope, run.Json.Text("refTaskRunId")!);
        HashSet<string> repeated = [];
        foreach (var step in steps)
        {
            var before = TakeSame(earlier, step);
            var isChosen = type == "STEP" && before?.IsKnownAs(run.Json.Text("stepId")!) == true;
            var isRepeated = before is null || isChosen || step.IsEnd || step.After.Any(link => repeated.Contains(link.StepKey))
                || (type == "FAILED" && before.Arrival == Arrival.Failed);
            if (isRepeated)
            {
                repeated.Add(step.Key);
                step.Hidden.Set("isForced", isChosen ? true : null);
                if (type == "FAILED" && before?.Json.Text("taskType") == "PIPELINE_TASK" && before.Json.Text("taskRunKey") is { } nested
                    && !step.After.Any(link => repeated.Contains(link.StepKey)))
                {
                    step.Hidden["rerun"] = new JsonObject { ["reRunType"] = type, ["refTaskRunId"] = nested };
                }
            }
            else
            {
                step.Json.CopyFrom(before!.Json, "taskRunKey", "startTimeInMillis", "endTimeInMillis", "status", "executionState", "inputs", "outputs");
                step.Hidden.CopyFrom(before.Hidden, "branch", "isBlocked", "error");
                StepInputs.SetVariables(run, step);
            }

            step.Save(run.Work);
        }
    }

    // Steps may share an identifier, and one that failed must not take the result of its namesake.
    private static Step? TakeSame(List<Step> earlier, Step step)
    {
        var namesakes = earlier.FindAll(old => old.Name == step.Name);
        var same = namesakes.Find(old => old.Hidden.Text("nodeKey") == step.Hidden.Text("nodeKey")) ?? namesakes.FirstOrDefault();
        earlier.RemoveAll(old => old == same);
        return same;
    }
}
