namespace DisEmulator.Calls;

/// <summary>Keeps the policies' refusals among some decisions, and passes all of them on.</summary>
/// <param name="next">Null if they go nowhere else.</param>
internal sealed class NotedRefusals(IDecisionSink? next) : IDecisionSink
{
    public List<DecisionRecord> Records { get; } = [];

    /// <summary>The first of each kind: a hundred files of one bucket are refused for one reason.</summary>
    public IEnumerable<DecisionRecord> Distinct => Records.DistinctBy(record => (
        record.Caller?.Id,
        record.Operation,
        record.Decision.Permission,
        record.Request?.CompartmentId,
        string.Join('\n', record.Request!.Value.Target.Where(variable => variable.Name != "target.object.name"))));

    public void Add(DecisionRecord record)
    {
        next?.Add(record);
        if (record is { IsAllowed: false, Request: not null })
        {
            Records.Add(record);
        }
    }

    public void AddCreation(AccessRequest request, string id) => next?.AddCreation(request, id);
}
