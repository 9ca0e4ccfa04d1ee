namespace DisEmulator.Policy;

/// <summary>A request with its caller and compartment looked up, and the permission that is being checked.</summary>
internal struct Facts(in AccessRequest request, Principal caller, CompartmentNode? compartment)
{
    public readonly AccessRequest Request = request;

    /// <summary>As this engine knows them. An unknown caller has no home.</summary>
    public readonly Principal Caller = caller;

    public readonly CompartmentNode? Compartment = compartment;

    public Permission? Permission { get; set; }

    /// <summary>The subjects, of statements of this kind, that stand for the caller.</summary>
    public readonly Key[] Subjects(StatementKind kind) => kind == StatementKind.Admit ? Caller.Memberships.GuestSubjects : Caller.Memberships.Subjects;

    /// <summary>The places, of statements of this kind, that hold the target.</summary>
    public readonly Key[] Places(StatementKind kind) => kind == StatementKind.Endorse ? Compartment!.PlacesFromAbroad : Compartment!.Places;
}
