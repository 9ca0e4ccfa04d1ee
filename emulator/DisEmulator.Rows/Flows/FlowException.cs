namespace DisEmulator.Rows.Flows;

/// <summary>A flow cannot run. The message is a sentence that begins with the operator's name.</summary>
/// <param name="operatorName">Null for a fault of the flow as a whole.</param>
/// <param name="code">Such as "UNKNOWN_COLUMN".</param>
/// <param name="clause">The fault, with no capital and no full stop.</param>
internal sealed class FlowException(string? operatorName, string code, string clause) : Exception($"{operatorName ?? "The data flow"}: {clause}.")
{
    public const string Unsupported = "NOT_EMULATED";

    public string? OperatorName => operatorName;

    public string Code => code;

    public string Clause => clause;

    /// <summary>The cloud may well run the flow: it is the emulator that lacks something.</summary>
    public bool IsUnsupported => code == Unsupported;
}
