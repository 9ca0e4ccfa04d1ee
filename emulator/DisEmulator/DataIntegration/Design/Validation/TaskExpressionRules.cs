using DisEmulator.DataIntegration.Runs;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Rows.Flows.Graph;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design.Validation;

/// <summary>Finds the expressions of REST tasks and pipelines that cannot be parsed. One that a parameter gives is known only when it runs.</summary>
internal static class TaskExpressionRules
{
    public static IEnumerable<Finding> OfRestTask(Subject task) => Findings(task, null, [
        ("its successCondition", Literal(task.Json.At("opConfigValues", "configParamValues", "successCondition"))),
        ("its pollCondition", Literal(task.Json.At("pollRestCallConfig", "configValues", "configParamValues", "pollCondition"))),
        .. task.Json.Objects("typedExpressions").Select(typed => ($"its expression {typed.Text("name")}", typed.Text("expression"))),
    ]);

    public static IEnumerable<Finding> OfStep(Subject pipeline, FlowNode node) =>
        Findings(pipeline, node, ExpressionsOf(node).Select(text => ($"an expression in {node.Name}", text)));

    private static IEnumerable<string?> ExpressionsOf(FlowNode node) => node.Type switch
    {
        "DECISION_OPERATOR" => (node.Operator.At("opConfigValues", "configParamValues") as JsonObject ?? [])
            .Where(setting => setting.Key.Contains("condition", StringComparison.OrdinalIgnoreCase))
            .Select(setting => Literal(setting.Value))
            .Concat(Parts.Of(node.Operator).Select(part => part.Json.Text("exprString"))),
        "EXPRESSION_OPERATOR" => node.Operator.Objects("outputPorts").SelectMany(port => port.Objects("fields"))
            .Select(field => field.Text("expr", "exprString") ?? field.Text("expression")),
        _ => [],
    };

    private static string? Literal(JsonNode? setting) =>
        setting.Text("parameterValue") is null && RunParameters.LiteralOf(setting) is var literal && literal.Text("modelType") != "PARAMETER"
            ? RunParameters.TextOf(literal)
            : null;

    private static IEnumerable<Finding> Findings(Subject subject, FlowNode? node, IEnumerable<(string Place, string? Text)> expressions)
    {
        foreach (var (place, text) in expressions.Distinct())
        {
            if (!string.IsNullOrWhiteSpace(text) && Expression.SyntaxFault(text) is { } fault)
            {
                yield return subject.Error("BAD_EXPRESSION", $"has {place}, \"{Values.Shorten(text)}\", which cannot be parsed: {fault.Detail}", node);
            }
        }
    }
}
