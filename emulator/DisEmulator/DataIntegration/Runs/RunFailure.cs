using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Flows;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>Ends the run, or the pipeline's step, with this as its error.</summary>
internal sealed class RunFailure(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The source or target that failed.</summary>
    public string? OperatorName { get; init; }

    /// <summary>The error for a run's failure, or null for an exception that is the emulator's own fault.</summary>
    public static string? MessageOf(Exception failure) => failure switch
    {
        ServiceException error => $"{error.Code} ({error.Status}): {error.Message}",
        ExpressionException { Message: [var first, .. var rest] } when char.IsLower(first) => $"{char.ToUpperInvariant(first)}{rest}.",
        RunFailure or ExpressionException or RowsException or FlowException => failure.Message,
        _ => null,
    };
}
