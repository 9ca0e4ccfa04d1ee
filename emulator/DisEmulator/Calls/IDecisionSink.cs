namespace DisEmulator.Calls;

/// <summary>Where an actor's decisions go.</summary>
internal interface IDecisionSink
{
    void Add(DecisionRecord record);

    /// <summary>An allowed call made this workspace or compartment, which has another OCID in a program's next run.</summary>
    void AddCreation(AccessRequest request, string id)
    {
    }
}
