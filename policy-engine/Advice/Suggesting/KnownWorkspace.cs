namespace DisEmulator.Policy;

/// <summary>A workspace that exists. A suggestion that cannot name a new workspace by its OCID shuts these out by theirs.</summary>
/// <param name="Id">Its OCID.</param>
/// <param name="CompartmentId">Where it is.</param>
/// <param name="CreatedBy">The value of <c>target.workspace.createdBy</c>.</param>
public sealed record KnownWorkspace(string Id, string CompartmentId, string CreatedBy);
