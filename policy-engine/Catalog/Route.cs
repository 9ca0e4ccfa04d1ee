namespace DisEmulator.Policy;

/// <summary>Where an operation is served.</summary>
/// <param name="Method">The HTTP method, in capitals.</param>
/// <param name="Path">The whole path template. <c>{*name}</c> takes the rest of the path, slashes included.</param>
/// <param name="SuccessStatus">The status of a call that succeeds.</param>
public sealed record Route(string Method, string Path, int SuccessStatus);
