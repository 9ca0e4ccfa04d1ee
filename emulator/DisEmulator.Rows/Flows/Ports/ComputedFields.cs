using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Expressions.Syntax;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Ports;

/// <summary>Compiles the derived, bulk and pivot fields of an operator over the columns that come in.</summary>
internal sealed class ComputedFields(Step step, IReadOnlyList<Side> sides)
{
    public const string MacroInput = Lexer.MacroInput;

    private readonly List<Slot> _made = [];
    private bool _usesWindow;

    /// <summary>Counts the incoming rows, if any field asks for that.</summary>
    public Slot Ordinal { get; } = step.Plan.Ordinal();

    public static string? TextOf(Flow flow, JsonObject field) => flow.Parameters.Text(field, "expr") ?? field.Filled("expression");

    public static string Describe(JsonObject field) => $"the expression for {field.Filled("name") ?? "a field"}";

    public static bool IsBulk(JsonObject field) => field.Text("modelType") is "MACRO_FIELD" or "MACRO_PIVOT_FIELD";

    /// <summary>The columns of a field whose expression gives a value for each row.</summary>
    public IReadOnlyList<Column> RowByRow(JsonObject field)
    {
        var results = Compile(field);
        if (results.Any(result => result.Compiled.Aggregates) || field.Text("modelType") is "PIVOT_FIELD" or "MACRO_PIVOT_FIELD")
        {
            throw new FlowException("INVALID_EXPRESSION", $"{Describe(field)} aggregates rows, which needs an aggregate or a pivot operator, or an OVER clause");
        }

        _usesWindow |= results.Any(result => result.Compiled.UsesWindow);
        _made.AddRange(results.Select(result => result.Column.Slot));
        return [.. results.Select(result => result.Column)];
    }

    /// <summary>The rows with all that <see cref="RowByRow"/> has compiled. A window would shuffle them, so their order is restored.</summary>
    public Stage Over(Stage stage) => _made.Count == 0 ? stage
        : _usesWindow ? stage.With(Ordinal).With(_made).OrderedBy(Ordinal.Use())
        : stage.With(Ordinal).With(_made);

    /// <summary>One column, or for a bulk field one for each column that its rules select.</summary>
    public IReadOnlyList<(Column Column, CompiledExpression Compiled)> Compile(JsonObject field)
    {
        var kind = field.Text("modelType");
        if (!IsBulk(field) && kind is not ("DERIVED_FIELD" or "PIVOT_FIELD" or "TYPED_EXPRESSION"))
        {
            throw FlowException.Unsupported($"the emulator does not know the field {kind ?? "that has no modelType"} on its output port");
        }

        var text = TextOf(step.Flow, field) ?? throw new FlowException("NO_EXPRESSION", $"the field {field.Text("name")} has no expression");
        if (!IsBulk(field))
        {
            var name = field.Filled("name") ?? (kind == "PIVOT_FIELD" ? "" : throw FlowException.BadSetting("a computed field has no name"));
            return [Compute(field, text, name, bulk: null)];
        }

        var (rules, side) = (ProjectionRules.ConfigOf(field), Scopes.SideOf(field, sides) is { } at ? sides[at] : Side.All(sides));
        var isWithheld = side.Withheld.Count > 0 && new ProjectionRules(step.Flow.Parameters, _ => { }).Apply(rules, side).Count == 0;
        var selected = step.Through(rules, isWithheld ? side with { Columns = side.Withheld } : side);
        if (selected.Count == 0)
        {
            step.Note("UNMATCHED_NAME", $"the bulk field {field.Text("name")} selects no column");
            return new ColumnScope(step.Flow, sides: null).CertainFault(text, Describe(field)) is { } fault ? throw fault : [];
        }

        // Its rules may rename the results, and so may its own name if that is a pattern.
        var pattern = field.Text("name")?.Replace(MacroInput, "$0", StringComparison.Ordinal) is { } own && own.Contains("$0", StringComparison.Ordinal) ? own : "$0";
        return [.. selected.Select(column => Compute(field, text, pattern.Replace("$0", column.Name, StringComparison.Ordinal), column))];
    }

    private (Column, CompiledExpression) Compute(JsonObject field, string text, string name, Column? bulk)
    {
        var type = field.Flag("isUseInferredType") == true ? null
            : field.Flag("isUseSourceType") == true && bulk is not null ? bulk.Type
            : DeclaredTypes.Read(field["useType"] ?? field["type"], field["configValues"]);
        var (compiled, needs) = new ColumnScope(step.Flow, sides) { Ordinal = Ordinal, Bulk = bulk }.Compute(text, Describe(field), type);
        var slot = step.Plan.Slot(compiled.Value, needs);
        return (new Column(step.Group, name, slot) { Key = field.Filled("key"), Labels = [.. field.Texts("labels")] }, compiled);
    }
}
