using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Ports;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Names the columns of an entity's rows, and narrows the rows as the source's read settings ask.</summary>
internal static class Source
{
    /// <summary>Null if its columns are not known, which only a check can go on from.</summary>
    public static Outcome? Compile(Step step, SourceRows rows)
    {
        var shape = Shapes.Of(step);
        if ((rows.Rows ?? Empty(step, shape)) is not { } relation)
        {
            PushDown.RefuseUnknown(step.Operator["readOperationConfig"]);
            return step.Flow.Context.IsDesignTime ? null : throw new FlowException("NO_COLUMNS", "it has nothing to read, and no shape that tells its columns");
        }

        var (group, fields) = (GroupOf(step, rows.Entity), shape.ToLookup(column => column.Name, column => column.Field));
        var found = relation.Columns
            .Select((column, at) => new Column(group, column.Name, step.Plan.Slot(new SqlValue($"field{at}", column.Type)))
            {
                Key = fields[column.Name].FirstOrDefault().Filled("key"),
                Labels = [.. fields[column.Name].SelectMany(field => field.Texts("labels"))],
            })
            .ToList();
        var aliases = string.Join(", ", found.Select(column => column.Slot.Definition));
        var stage = Stage.Query([], [], [.. found.Select(column => column.Slot)], () => $"({relation.Select}) AS entity({aliases})");
        var held = Shapes.Hold(step, group, found);
        var (read, side) = PushDown.Apply(step, stage.With([.. held.Select(column => column.Slot).Except(stage.Slots)]), new Side(held));
        return new Outcome(read, [side]);
    }

    // A check would report faults that are none if it guessed a type.
    private static Relation? Empty(Step step, IReadOnlyList<ShapeColumn> shape)
    {
        var columns = shape.Select(column => new StructField(column.Name, column.Type ?? DataType.String)).ToList();
        return shape.Count == 0 || (step.Flow.Context.IsDesignTime && shape.Any(column => column.Type is null && column.Field["type"] is not null))
            ? null
            : new Relation($"SELECT {string.Join(", ", columns.Select(column => SqlValue.Null(column.Type).Sql))} WHERE false", columns);
    }

    private static ColumnGroup GroupOf(Step step, string? boundName)
    {
        var fields = step.OutputPorts.SelectMany(port => port.Objects("fields")).Where(OutputPorts.IsProxy).ToList();
        var entities = (JsonNode?[])[step.Operator["entity"], Shapes.EntityOf(step)];
        var entityNames = entities.Select(entity => entity.Filled("name") ?? entity.Filled("resourceName")).Append(boundName).OfType<string>()
            .SelectMany(name => (string[])[name[(name.LastIndexOf('/') + 1)..], name])
            .Where(name => name.Length > 0)
            .SelectMany(name => (string[])[ColumnGroup.NameFor(name), name]);
        return new ColumnGroup(
            [.. fields.Select(field => field.Filled("name")), .. entityNames, .. step.Names],
            [
                step.Operator.Text("key"), step.Node.Json.Text("key"), .. entities.Select(entity => entity.Text("shape", "key")),
                .. fields.Concat(step.OutputPorts).Select(part => part.Text("key")), .. fields.Select(field => Scopes.KeyOf(ProjectionRules.ConfigOf(field) ?? field)),
            ],
            isSource: true);
    }
}
