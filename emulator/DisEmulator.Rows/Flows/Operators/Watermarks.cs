using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>The conditions of an incremental load on a source's columns. Whoever reads a bucket picks its files.</summary>
internal static class Watermarks
{
    private const string What = "its incrementalReadConfig";

    /// <summary>SQL whose slots are marked as used; null if there is none.</summary>
    public static string? Condition(Step step, Side side) => string.Join(" AND ", step.Operator
        .Objects("readOperationConfig", "incrementalReadConfig", "lastExtractedFieldDate")
        .Select(clause => Test(step, side, clause))
        .OfType<string>()) is { Length: > 0 } sql ? sql : null;

    private static string? Test(Step step, Side side, JsonObject clause)
    {
        var name = clause.Filled("incrementalFieldName") ?? throw FlowException.BadSetting($"{What} has a clause with no incrementalFieldName");

        // A file's own time is no column of its rows.
        if (AttributeNames.Same(name.Replace("_", "", StringComparison.Ordinal), "lastmodified") && AttributeNames.Find([side], name).Columns.Count == 0
            && Shapes.EntityOf(step).Text("modelType") == "FILE_ENTITY")
        {
            return null;
        }

        var column = AttributeNames.Require([side], name, What);
        var comparator = clause.Filled("incrementalComparator")?.ToUpperInvariant() ?? "GREATERTHAN";
        var value = ValueOf(step, clause["incrementalFieldValue"] as JsonObject ?? [], column, isText: comparator is "STARTSWITH" or "CONTAINS");
        if (value.Type.IsTime && !column.Type.IsTime && column.Type != DataType.String)
        {
            throw new FlowException("TYPE_MISMATCH", $"the watermark {column.Path} is {column.Type}, and must be a date or a timestamp");
        }

        column.Slot.Use();
        var type = comparator is "STARTSWITH" or "CONTAINS" ? DataType.String : value.Type.IsTime ? DataType.Timestamp : column.Type;
        var (left, right) = (step.Plan.Copy(column, type).Definition, Casts.To(value, type).Sql);
        return comparator switch
        {
            "GREATERTHAN" => $"{left} > {right}",
            "GREATERTHANEQUALS" => $"{left} >= {right}",
            "LESSTHAN" => $"{left} < {right}",
            "LESSTHANEQUALS" => $"{left} <= {right}",
            "EQUALS" => $"{left} = {right}",
            "STARTSWITH" => $"starts_with({left}, {right})",
            "CONTAINS" => $"contains({left}, {right})",
            _ => throw FlowException.BadSetting($"{What} has the unknown incrementalComparator {comparator}"),
        };
    }

    // The keys of the map are not known. A parameter that it names comes first, then a constant, and else the time of the last load.
    private static SqlValue ValueOf(Step step, JsonObject map, Column column, bool isText)
    {
        var parameters = step.Flow.Parameters;
        var texts = map.Select(entry => entry.Value.Filled()).OfType<string>().ToList();
        var named = texts.Concat(map.Select(entry => entry.Key))
            .Select(text => text.Trim().TrimStart('$').Trim('{', '}'))
            .Select(text => AttributeNames.Same(text, FlowParameters.LastLoadDate) ? FlowParameters.LastLoadDate : parameters.NameOf(text))
            .FirstOrDefault(name => name is not null);
        if (named is not null || texts.Count == 0)
        {
            try
            {
                return parameters.Constant(named ?? FlowParameters.LastLoadDate)!;
            }
            catch (ExpressionException e)
            {
                throw new FlowException("BAD_PARAMETER", $"in {What}, {e.Message}");
            }
        }

        var type = isText || column.Type.IsNested ? DataType.String : column.Type.IsTime ? DataType.Timestamp : column.Type;
        return texts.Select(text => !isText && type == DataType.String ? FlowParameters.Typed(text, DataType.Timestamp) : null)
            .Concat(texts.Select(text => FlowParameters.Typed(text, type)))
            .FirstOrDefault(value => value is not null)
            ?? throw FlowException.Unsupported($"the emulator finds neither a parameter nor a {type} in the incrementalFieldValue for {column.Name}");
    }
}
