using DisEmulator.DataIntegration.Design;
using DisEmulator.Rows.Flows;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Data;

/// <summary>A flow with its sources and then its targets.</summary>
internal sealed record Load(Flow Flow, OrderedDictionary<FlowEnd, ReachedEnd> Ends);

/// <summary>What a run has reached.</summary>
/// <param name="Loads">One, or one for each entity of a data loader task.</param>
/// <param name="Lack">A clause on why the emulator cannot move these rows; null if nothing is known against it.</param>
internal sealed record Reached(IReadOnlyList<Load> Loads, string? Lack);

/// <summary>Reaches the sources and the targets of an integration or a data loader task.</summary>
/// <param name="run">With its parameters resolved.</param>
/// <param name="forSources">The same run, in the state in which its sources are read.</param>
internal sealed class Loads(Run run, Run forSources)
{
    private string? _lack;

    public Reached Reach(JsonObject task, JsonObject json)
    {
        var flow = new Flow(json, new FlowContext(DateTimeOffset.FromUnixTimeMilliseconds(run.Json.Integer("startTimeMillis")!.Value))
        {
            Task = task,
            Values = ParameterValues.Unwrap(run.Json["inputs"]),
            Functions = FlowFunctions.For(run.Work.State, run.Place),
        });
        var ends = new OrderedDictionary<FlowEnd, DataEnd>();
        foreach (var end in flow.Sources.Concat(flow.Targets))
        {
            if (DataRun.Resolve(run, end.Name, end.Operator) is not { } resolved || !ends.TryAdd(end, resolved))
            {
                _lack ??= $"{end.Name} names no data asset";
            }
        }

        return new Reached(_lack is null && EntityLoads.LoadsMany(task) && ends.Count == 2 ? OfMany(flow, ends) : [OfOne(flow, ends)], _lack);
    }

    private DataAccess AccessTo(DataEnd end) => new(end.IsTarget ? run : forSources);

    private Load OfOne(Flow flow, OrderedDictionary<FlowEnd, DataEnd> ends)
    {
        var reached = new OrderedDictionary<FlowEnd, ReachedEnd>();
        foreach (var (step, end) in ends)
        {
            var source = reached.Values.FirstOrDefault();
            var named = end is { IsTarget: true, Entity: null or "" or [.., '/'] } && end.Operator.Flag("isUseSameSourceName") == true && source?.End.Entity is { } name
                ? end with { Entity = end.Entity + EntityLoads.TargetName(step, name, !end.IsObjectStorage) }
                : end;
            reached[step] = DataRun.As(end.Name, () => AccessTo(end).Check(named, source));
            _lack ??= (reached[step] as ReachedTable)?.Lack;
        }

        return new Load(flow, reached);
    }

    private List<Load> OfMany(Flow flow, OrderedDictionary<FlowEnd, DataEnd> ends)
    {
        var ((from, source), (to, target)) = (ends.GetAt(0), ends.GetAt(1));
        Load LoadOf(string? read, string? written) => OfOne(flow, new OrderedDictionary<FlowEnd, DataEnd>
        {
            [from] = source with { Entity = read },
            [to] = target with { Entity = written },
        });

        try
        {
            var (sources, targets) = (DataRun.As(source.Name, () => AccessTo(source).Entities(source)), DataRun.As(target.Name, () => AccessTo(source).Entities(target)));
            var folder = target is { IsObjectStorage: true, Entity: [.., '/'] } ? target.Entity : "";
            var takesAll = target.Entity is [.., not '/'] && target.Operator.Flag("isUseSameSourceName") != true;
            return [.. EntityLoads.Of(flow, sources, targets, !target.IsObjectStorage).Select(load => LoadOf(
                load.Source, takesAll && load.Target == EntityLoads.TargetName(to, load.Source, !target.IsObjectStorage) ? target.Entity : folder + load.Target))];
        }
        catch (FlowException e) when (e.IsUnsupported)
        {
            // Not knowing the entities, it checks the whole bucket or schema.
            _lack = e.Clause;
            return [LoadOf(null, target.IsObjectStorage ? $"{run.Key}/" : null)];
        }
    }
}
