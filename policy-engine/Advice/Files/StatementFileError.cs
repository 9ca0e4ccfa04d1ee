namespace DisEmulator.Policy;

/// <summary>Why a file could not be split into statements.</summary>
/// <param name="Position">Where reading stopped.</param>
/// <param name="Message">The cause.</param>
public sealed record StatementFileError(LinePosition Position, string Message);
