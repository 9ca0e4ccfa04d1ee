namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>One fault.</summary>
/// <param name="IsError">False for a warning.</param>
/// <param name="Code">Such as "DANGLING_LINK".</param>
/// <param name="Message">A sentence that names the object and the place in it.</param>
/// <param name="Key">The key of the node at fault, or else of the object.</param>
internal sealed record Finding(bool IsError, string Code, string Message, string Key)
{
    /// <summary>Broken structure does. An error that rests on shapes or on values does not, since those can change before a run.</summary>
    public bool StopsPublishing { get => field && IsError; init; } = true;
}
