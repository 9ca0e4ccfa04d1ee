using DisEmulator.Rows.Flows.Graph;

namespace DisEmulator.Rows.Flows;

/// <summary>A flow cannot run. The message is a sentence that begins with the operator's name.</summary>
/// <param name="code">Such as "UNKNOWN_COLUMN".</param>
/// <param name="clause">The fault, with no capital and no full stop.</param>
/// <param name="node">Null for a fault of the flow as a whole, and until the compiler has placed the fault.</param>
internal sealed class FlowException(string code, string clause, FlowNode? node = null) : Exception($"{node?.Name ?? "The data flow"}: {clause}.")
{
    /// <summary>The code of an expression that cannot be parsed.</summary>
    public const string BadExpression = "BAD_EXPRESSION";

    private const string NotEmulated = "NOT_EMULATED";

    public string Code => code;

    public string Clause => clause;

    public FlowNode? Node => node;

    /// <summary>The cloud may well run the flow: it is the emulator that lacks something.</summary>
    public bool IsUnsupported => code == NotEmulated;

    public static FlowException Unsupported(string clause) => new(NotEmulated, clause);

    /// <summary>A member has a value that the API does not have, or one that does not fit the others.</summary>
    public static FlowException BadSetting(string clause) => new("BAD_SETTING", clause);

    public FlowException In(FlowNode place) => new(code, clause, place);
}

/// <summary>Something that does not stop a flow, but that its author may not have meant.</summary>
internal sealed record FlowNote(string Code, string Clause, FlowNode Node)
{
    public override string ToString() => $"{Node.Name}: {Clause}.";
}
