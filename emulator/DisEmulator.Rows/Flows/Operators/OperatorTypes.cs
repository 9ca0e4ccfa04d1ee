using DisEmulator.Rows.Flows.Graph;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>The operators of a data flow, by their <c>modelType</c>.</summary>
internal static class OperatorTypes
{
    public const string Source = "SOURCE_OPERATOR";
    public const string Target = "TARGET_OPERATOR";

    /// <summary>For any operator between the sources and the targets.</summary>
    public static Outcome Compile(Step step) => (CompilerOf(step.Node.Type) ?? throw Lack(step.Node)!)(step);

    /// <summary>Null if the emulator can run this kind of operator.</summary>
    public static FlowException? Lack(FlowNode node) => node.Type switch
    {
        Source or Target => null,
        "FUNCTION_OPERATOR" => FlowException.Unsupported("the emulator does not call an OCI Function"),
        "START_OPERATOR" or "END_OPERATOR" or "TASK_OPERATOR" or "MERGE_OPERATOR" or "DECISION_OPERATOR" =>
            new FlowException("WRONG_OPERATOR", $"a {node.Type} belongs in a pipeline, not in a data flow"),
        var type => CompilerOf(type) is null ? FlowException.Unsupported($"the emulator does not know the operator {type}") : null,
    };

    /// <summary>The member that holds its condition; null if it has none.</summary>
    public static string? ConditionOf(string type) => type switch
    {
        "FILTER_OPERATOR" => "filterCondition",
        "JOINER_OPERATOR" => "joinCondition",
        "LOOKUP_OPERATOR" => "lookupCondition",
        _ => null,
    };

    /// <summary>What the console calls a new one, before its number.</summary>
    public static string ConsoleName(string type) => type switch
    {
        "JOINER_OPERATOR" => "JOIN",
        "PROJECTION_OPERATOR" => "EXPRESSION",
        "AGGREGATOR_OPERATOR" => "AGGREGATE",
        _ => type.Split('_')[0],
    };

    private static Func<Step, Outcome>? CompilerOf(string type) => type switch
    {
        "" => Unfinished,
        "PROJECTION_OPERATOR" or "EXPRESSION_OPERATOR" => step => new Outcome(step.Only.Stage, step.Sides),
        "FILTER_OPERATOR" => Routing.Filter,
        "SPLIT_OPERATOR" => Routing.Split,
        "JOINER_OPERATOR" => Joins.Join,
        "LOOKUP_OPERATOR" => Joins.Lookup,
        "AGGREGATOR_OPERATOR" => Grouping.Aggregate,
        "PIVOT_OPERATOR" => Grouping.Pivot,
        "DISTINCT_OPERATOR" => Sets.Distinct,
        "UNION_OPERATOR" => Sets.Union,
        "MINUS_OPERATOR" => Sets.Minus,
        "INTERSECT_OPERATOR" => Sets.Intersect,
        "SORT_OPERATOR" => Sort.Compile,
        "FLATTEN_OPERATOR" => Flatten.Compile,
        _ => null,
    };

    // Oracle's own sample sends such a node.
    private static Outcome Unfinished(Step step)
    {
        step.Note("NO_OPERATOR", "it has no operator, so its rows pass unchanged");
        return new Outcome(step.Only.Stage, step.Sides);
    }
}
