namespace DisEmulator.Wire;

/// <summary>An error answer. Throwing it undoes the call's changes.</summary>
internal sealed class ServiceException(int status, string code, string message) : Exception(message)
{
    public int Status => status;

    public string Code => code;

    /// <summary>What the cloud would keep to itself. It goes to the log and to explanations, never to the caller.</summary>
    public string? Cause { get; init; }
}
