namespace DisEmulator.Rows.Engine;

/// <summary>Rows cannot be read or written. The message is one or more sentences that name the cause.</summary>
internal sealed class RowsException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The cloud may well do it: it is the emulator that lacks something.</summary>
    public bool IsUnsupported { get; init; }

    public static RowsException Unsupported(string message) => new(message) { IsUnsupported = true };
}
