namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>One fault. An error stops publishing; a warning does not.</summary>
/// <param name="IsError">False for a warning.</param>
/// <param name="Code">Such as "DANGLING_LINK".</param>
/// <param name="Message">A sentence that names the object and the place in it.</param>
/// <param name="Key">The key of the node at fault, or else of the object.</param>
internal sealed record Finding(bool IsError, string Code, string Message, string Key);
