namespace DisEmulator.Calls;

/// <summary>Where an actor's decisions go.</summary>
internal interface IDecisionSink
{
    /// <summary>Whether <c>explain</c> can find them afterwards.</summary>
    bool CanBeExplained { get; }

    void Add(DecisionRecord record);

    /// <summary>An allowed call made this workspace or compartment, which has another OCID in a program's next run.</summary>
    void AddCreation(AccessRequest request, string id)
    {
    }
}
