namespace DisEmulator.Cli;

/// <summary>Ends a command with its message on standard error and <see cref="ExitCode.CouldNotAsk"/>.</summary>
internal sealed class CommandException(string message, Exception? cause = null) : Exception(message, cause);
