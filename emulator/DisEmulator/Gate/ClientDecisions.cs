using DisEmulator.Calls;

namespace DisEmulator.Gate;

/// <summary>The decisions of users' programs. They are logged, and count as needs that <c>suggest</c> should meet.</summary>
internal sealed class ClientDecisions(DecisionLog log, AccessHistory history) : IDecisionSink
{
    public void Add(DecisionRecord record)
    {
        log.Add(record);
        if (record.Request is { } request)
        {
            history.Record(request);
        }
    }

    public void AddCreation(AccessRequest request, string id) => history.RecordCreation(request, id);
}
