namespace DisEmulator.Policy;

/// <summary>A workspace, a bucket or the like that exists. A call that names it goes to its compartment, unless the call moves it.</summary>
/// <param name="Naming">The variable and value that name it.</param>
/// <param name="CompartmentId">Where it is.</param>
/// <param name="Words">What people call it, such as "the workspace sales".</param>
/// <param name="Within">What else a call that names it carries, such as the workspace of an application.</param>
internal sealed record KnownTarget(Variable Naming, string CompartmentId, string Words, params Variable[] Within);
