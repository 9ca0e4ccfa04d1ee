using System.Text.Json.Nodes;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Rows.Flows.Operators;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows;

/// <summary>One operator while it is compiled.</summary>
internal sealed class Step(Flow flow, PlanBuilder plan, FlowNode node)
{
    public const string ConditionWords = "the condition";

    public Flow Flow => flow;

    public PlanBuilder Plan => plan;

    public FlowNode Node => node;

    public JsonObject Operator => node.Operator;

    public List<JsonObject> OutputPorts { get; } = [.. node.Operator.Objects("outputPorts")];

    /// <summary>In the order of its input ports.</summary>
    public IReadOnlyList<Input> Inputs { get; set; } = [];

    public List<FlowException> Faults { get; } = [];

    public List<FlowNote> Notes { get; } = [];

    /// <summary>Its identifier, and the other names that it goes by.</summary>
    public IEnumerable<string> Names => ((string?[])[node.Name, Operator.Filled("name"), node.Json.Filled("name")]).OfType<string>();

    /// <summary>The group of the columns that it computes.</summary>
    public ColumnGroup Group => field ??= new(Names.Concat(Inputs.SelectMany(input => input.Side.Names)), [Operator.Text("key")], isSource: false);

    public IReadOnlyList<Side> Sides => [.. Inputs.Select(input => input.Side)];

    public Input Only => Take(1)[0];

    /// <exception cref="FlowException">It has another number of inputs.</exception>
    public IReadOnlyList<Input> Take(int count) => Inputs.Count == count ? Inputs
        : throw new FlowException(Inputs.Count < count ? "TOO_FEW_INPUTS" : "TOO_MANY_INPUTS", $"it takes {(count == 1 ? "one input" : "two inputs")}, but has {Inputs.Count}");

    /// <summary>Applies rules that may name a column that is not there, since a source's columns can drift.</summary>
    public IReadOnlyList<Column> Through(JsonNode? rules, Side side) =>
        new ProjectionRules(flow.Parameters, name => Note("UNMATCHED_NAME", AttributeNames.Unknown([side], name, "a rule").Clause)).Apply(rules, side);

    /// <summary>Rules whose names must all be columns, since the rows depend on each.</summary>
    public ProjectionRules StrictRules(string what) => new(flow.Parameters, name => throw AttributeNames.Unknown(Sides, name, what));

    /// <summary>One of the values that the API has for a member; the first if it is absent.</summary>
    public string Choice(string member, params string[] values) => flow.Parameters.Text(Operator, member)?.ToUpperInvariant() is not { } given ? values[0]
        : values.Contains(given) ? given
        : throw FlowException.BadSetting($"its {member} is {given}, and must be one of {string.Join(", ", values)}");

    /// <summary>The SQL of a filter's, a join's or a lookup's condition.</summary>
    public string Condition(IReadOnlyList<Side> sides, Slot? ordinal = null)
    {
        var member = OperatorTypes.ConditionOf(node.Type)!;
        var text = flow.Parameters.Text(Operator, member) ?? throw new FlowException("NO_CONDITION", $"it has no {member}");
        return new ColumnScope(flow, sides) { Ordinal = ordinal }.Condition(text, ConditionWords);
    }

    public void Note(string code, string clause) => Notes.Add(new FlowNote(code, clause, node));

    /// <summary>Notes a fault instead of throwing it, so that further ones are found too.</summary>
    public T? Attempt<T>(Func<T> part)
    {
        try
        {
            return part();
        }
        catch (FlowException fault)
        {
            Faults.Add(fault);
            return default;
        }
    }
}

/// <summary>What a link carries.</summary>
internal sealed record RowSet(Stage Stage, IReadOnlyList<Column> Columns);

/// <summary>What a link brings to an operator, after the rules of its port.</summary>
internal sealed record Input(Stage Stage, Side Side, JsonObject Link);

/// <summary>An operator's rows, and the columns that its output ports can pass on.</summary>
internal sealed record Outcome(Stage Stage, IReadOnlyList<Side> Sides)
{
    /// <summary>The columns of each computed field, where the operator computes them itself.</summary>
    public IReadOnlyDictionary<JsonObject, IReadOnlyList<Column>>? Computed { get; init; }

    /// <summary>Narrows the rows to those that leave by a port, where the ports differ.</summary>
    public Func<Stage, JsonObject?, Stage>? Branch { get; init; }
}
