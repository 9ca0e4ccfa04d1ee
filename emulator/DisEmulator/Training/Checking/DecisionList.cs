using DisEmulator.Calls;

namespace DisEmulator.Training.Checking;

/// <summary>The decisions of one check, in order. They reach no log.</summary>
internal sealed class DecisionList : List<DecisionRecord>, IDecisionSink;
