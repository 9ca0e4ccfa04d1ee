using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Pipelines;

/// <summary>Runtime pipelines and their operators. A runtime pipeline has its run's key, and its pipeline's name and identifier.</summary>
internal static class RuntimeApi
{
    public const string PipelineKind = "runtimePipeline";

    public static void Register(Handlers handlers)
    {
        handlers.Add("GetRuntimePipeline", GetPipeline);
        handlers.Add("ListRuntimePipelines", ListPipelines);
        handlers.Add("GetRuntimeOperator", GetOperator);
        handlers.Add("ListRuntimeOperators", ListOperators);
    }

    public static void Add(Run run, JsonObject pipeline)
    {
        var json = new JsonObject { ["pipeline"] = pipeline.Copy() };
        json.Set("parentRuntimeOperatorKey", run.Hidden.Text("stepKey"));
        run.Work.Transaction.Put(run.Document with
        {
            Kind = PipelineKind,
            Name = pipeline.Text("name") ?? "",
            Identifier = pipeline.Text("identifier") ?? "",
            Type = pipeline.Text("key") ?? "",
            State = "",
            Json = json.ToUtf8(),
            Hidden = default,
        });
    }

    private static Reply GetPipeline(Call call)
    {
        var (place, pipeline) = (Place.Of(call), Named(call));
        var json = WithOperators(call, pipeline);
        if (call.QueryFlag("expandReferences"))
        {
            References.Expand(json["pipeline"]!.AsObject(), reference => Published.Read(call.State, place, reference.Key));
        }

        return Reply.Of(json, RunOf(call, pipeline)?.Etag);
    }

    private static Reply ListPipelines(Call call)
    {
        var conditions = FieldFilter.In(call, ApiContract.Model("TaskRunSummary"), pipeline => RunOf(call, pipeline));
        if (call.QueryValue("aggregatorKey") is { } key)
        {
            conditions.Add(pipeline => key == pipeline.Key || key == pipeline.Parent || key == pipeline.Type);
        }

        if (call.QueryValues("aggregatorType") is { Length: > 0 } types && !types.Intersect(["PIPELINE_TASK", "PIPELINE", "TASK_RUN"]).Any())
        {
            conditions.Add(_ => false);
        }

        return Listing.Of(call, call.State.Set(PipelineKind, Place.Of(call).ApplicationScope), condition: FieldFilter.All(conditions), present: pipeline =>
        {
            var json = WithOperators(call, pipeline);
            json["key"] = pipeline.Key;
            return json.ToUtf8();
        });
    }

    private static Reply GetOperator(Call call)
    {
        var (pipeline, key) = (Named(call), call.Path("runtimeOperatorKey"));
        return call.State.Find(Step.Kind, pipeline.Scope, key) is { } step && step.Parent == pipeline.Key
            ? Reply.Of(step)
            : throw Errors.NoSuch("runtime operator", key);
    }

    private static Reply ListOperators(Call call)
    {
        var (pipeline, types) = (Named(call), call.QueryValues("aggregatorType"));
        return Listing.Of(
            call,
            call.State.Set(Step.Kind, pipeline.Scope),
            pipeline.Key,
            types.Length == 0 ? null : step => types.Intersect(["RUNTIME_PIPELINE", step.Type, step.Read().Text("taskType")]).Any());
    }

    private static Document Named(Call call) =>
        call.State.Find(PipelineKind, Place.Of(call).ApplicationScope, call.Path("runtimePipelineKey"))
            ?? throw Errors.NoSuch("runtime pipeline", call.Path("runtimePipelineKey"));

    private static Document? RunOf(Call call, Document pipeline) => call.State.Find(Run.Kind, pipeline.Scope, pipeline.Key);

    private static JsonObject WithOperators(Call call, Document pipeline)
    {
        var json = pipeline.Read();
        json["runtimeOperators"] = Step.AllOf(call.State, pipeline.Scope, pipeline.Key).Select(step => step.Json).ToJsonArray();
        return json;
    }
}
