using DisEmulator.Calls;

namespace DisEmulator.Gate;

/// <summary>For the runs that a scenario makes as history, and the reads with which the console draws its pages: they are decided, and nobody is told.</summary>
internal sealed class DiscardedDecisions : IDecisionSink
{
    public void Add(DecisionRecord record)
    {
    }
}
