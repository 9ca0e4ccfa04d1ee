using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Ports;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Maps the incoming columns onto a target's, and casts them to its types.</summary>
internal static class Target
{
    /// <summary>The result writes the SQL, once the whole flow is compiled.</summary>
    /// <param name="step">The target.</param>
    /// <param name="existing">The columns of its table, if that exists.</param>
    /// <param name="entities">The names of the entities that are read, which a data loader task's maps may be limited to.</param>
    public static Func<TargetRows> Compile(Step step, IReadOnlyList<StructField>? existing, IReadOnlyList<string> entities)
    {
        var input = step.Only;
        if (step.Operator.Objects("writeOperationConfig", "operations").Any())
        {
            throw FlowException.Unsupported("the emulator runs no pushed-down operation at a target");
        }

        if (existing is not null)
        {
            Shapes.Refuse(step, existing);
        }

        var shape = existing?.Select(column => (column.Name, Type: (DataType?)column.Type)).ToList() ?? Designed(step);
        var mapped = new FieldMaps(step, shape?.ConvertAll(column => new StructField(column.Name, column.Type ?? DataType.String))).Apply(entities);
        if (mapped.Count == 0)
        {
            throw new FlowException("NO_COLUMNS", shape is null
                ? "no column reaches it"
                : $"none of the incoming columns ({List(input.Side.Columns.Select(column => column.Name))}) is mapped to one of its own ({List(shape.Select(column => column.Name))})");
        }

        var columns = (shape ?? [.. mapped.Select(pair => (pair.Key, (DataType?)null))])
            .Select(column => (column.Name, Slot: mapped.TryGetValue(column.Name, out var from)
                ? step.Plan.Copy(from, column.Type)
                : step.Plan.Slot(SqlValue.Null(column.Type ?? DataType.String))))
            .ToList();
        columns.ForEach(column => column.Slot.Use());
        if (columns.Select(column => column.Name).Where(name => !mapped.ContainsKey(name)).ToList() is [_, ..] unmapped)
        {
            step.Note("UNMAPPED_COLUMN", $"no incoming column is mapped to {List(unmapped)}");
        }

        return () => new TargetRows(new FlowEnd(step.Node), Select(input.Stage, columns), [.. columns.Select(column => column.Name).Where(mapped.ContainsKey)]);
    }

    /// <summary>The columns that an entity had at design time; null for a new entity, and for one that is given without them.</summary>
    private static List<(string Name, DataType? Type)>? Designed(Step step)
    {
        var fixedFields = step.Operator.Objects("inputPorts").SelectMany(port => port.Objects("fields")).Where(InputPorts.IsFixed);
        var shape = Shapes.Of(step) is [_, ..] known && step.Operator.Flag("isPredefinedShape") != false ? known : Shapes.Read(fixedFields);
        return shape.Count == 0 ? null : [.. shape.DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase).Select(column => (column.Name, column.Type))];
    }

    private static Relation Select(Stage stage, List<(string Name, Slot Slot)> columns) => new(
        $"SELECT {string.Join(", ", columns.Select(column => $"incoming.{column.Slot.Name} AS {SqlText.Identifier(column.Name)}"))} "
        + $"FROM {stage.With([.. columns.Select(column => column.Slot)]).From} AS incoming",
        [.. columns.Select(column => new StructField(column.Name, column.Slot.Type))]);

    private static string List(IEnumerable<string> names) => names.Take(11).ToList() is var some && some.Count > 10 ? $"{string.Join(", ", some[..10])}, …" : string.Join(", ", some);
}
