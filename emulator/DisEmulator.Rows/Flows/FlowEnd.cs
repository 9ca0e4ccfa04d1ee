using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Graph;

namespace DisEmulator.Rows.Flows;

/// <summary>A source or a target. Whoever runs the flow finds its entity, its format and its write mode in the operator.</summary>
internal sealed record FlowEnd(FlowNode Node)
{
    public string Name => Node.Name;

    public JsonObject Operator => Node.Operator;
}

/// <summary>The rows of a source.</summary>
/// <param name="Entity">The name of the table, the object or the pattern, by which expressions may qualify its columns.</param>
/// <param name="Rows">Null if there is nothing to read. The columns are then those of the operator's shape.</param>
internal sealed record SourceRows(string? Entity, Relation? Rows);

/// <summary>The rows for a target.</summary>
/// <param name="End">The target.</param>
/// <param name="Rows">Its query names the columns, and must be run exactly once, since running it counts the rows.</param>
/// <param name="Mapped">The names of the columns that the flow fills. The others are NULL, and a merge leaves them as they are.</param>
internal sealed record TargetRows(FlowEnd End, Relation Rows, IReadOnlyList<string> Mapped);
