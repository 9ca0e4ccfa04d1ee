using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>A column of a shape. Its type is null if the shape does not tell it, or if the emulator lacks it.</summary>
internal sealed record ShapeColumn(string Name, DataType? Type, JsonObject Field);

/// <summary>The columns that a source or a target had at design time, and what becomes of rows that have drifted from them.</summary>
internal static class Shapes
{
    /// <summary>The entity that the operator is bound to, which a parameter may have changed.</summary>
    public static JsonNode? EntityOf(Step step)
    {
        var bound = step.Flow.Parameters.Setting(step.Operator, "entity", "dataEntityParam");
        return bound.At("entity") ?? bound;
    }

    /// <summary>Empty if the operator has none.</summary>
    public static IReadOnlyList<ShapeColumn> Of(Step step) =>
        Read(step.Operator.Objects("fixedDataShape", "type", "elements")) is [_, ..] fixedShape ? fixedShape : Read(EntityOf(step).Objects("shape", "type", "elements"));

    public static IReadOnlyList<ShapeColumn> Read(IEnumerable<JsonObject> fields) =>
        [.. fields.Where(field => field.Filled("name") is not null).Select(field => new ShapeColumn(field.Text("name")!, TypeOf(field), field))];

    /// <summary>Holds the columns that were found to the shape, as far as the operator's schema drift settings ask.</summary>
    public static IReadOnlyList<Column> Hold(Step step, ColumnGroup group, IReadOnlyList<Column> found)
    {
        var shape = Of(step);
        var (extra, missing, changed) = Refuse(step, [.. found.Select(column => new StructField(column.Name, column.Type))]);
        if (shape.Count == 0 || (extra, missing, changed) is ("ALLOW", "ALLOW", "ALLOW"))
        {
            return found;
        }

        var held = new List<Column>();
        foreach (var (name, type, _) in shape)
        {
            if (found.Where(column => AttributeNames.Same(column.Name, name)).MinBy(column => column.Name != name) is { } column)
            {
                held.Add(changed == "DO_CAST_IF_POSSIBLE" && type is not null && !IsAlike(type, column.Type) ? column with { Slot = step.Plan.Copy(column, type) } : column);
            }
            else if (missing == "NULL_SELECT")
            {
                step.Note("SCHEMA_DRIFT", $"the entity has no column {name}, so that column of its shape is NULL");
                held.Add(new Column(group, name, step.Plan.Slot(SqlValue.Null(type ?? DataType.String))));
            }
        }

        return [.. held, .. extra == "ALLOW" ? found.Where(column => !shape.Any(known => AttributeNames.Same(known.Name, column.Name))) : []];
    }

    /// <summary>Returns how extra, missing and changed columns are handled. A fixed shape with no settings holds without refusing anything.</summary>
    /// <exception cref="FlowException">The entity has drifted in a way that is not allowed.</exception>
    public static (string Extra, string Missing, string Changed) Refuse(Step step, IReadOnlyList<StructField> found)
    {
        var (shape, config) = (Of(step), step.Operator["schemaDriftConfig"]);
        var isFixed = config is null && step.Operator.Objects("fixedDataShape", "type", "elements").Any();
        string Handling(string member, string whenFixed) => config.Filled(member)?.ToUpperInvariant() ?? (isFixed ? whenFixed : "ALLOW");
        var handling = (Extra: Handling("extraColumnHandling", "NULL_FILLUP"), Missing: Handling("missingColumnHandling", "NULL_SELECT"),
            Changed: Handling("dataTypeChangeHandling", "DO_CAST_IF_POSSIBLE"));
        var (known, now) = (shape.ToLookup(one => one.Name, StringComparer.OrdinalIgnoreCase), found.ToLookup(one => one.Name, StringComparer.OrdinalIgnoreCase));
        IEnumerable<(string Handling, string Drift)> drifts =
        [
            .. found.Where(column => shape.Count > 0 && !known.Contains(column.Name)).Select(column => (handling.Extra, $"has the column {column.Name}, which its shape lacks")),
            .. shape.Where(column => !now.Contains(column.Name)).Select(column => (handling.Missing, $"lacks the column {column.Name} of its shape")),
            .. shape.SelectMany(column => now[column.Name].Take(1), (was, column) => (Was: was.Type, Now: column))
                .Where(pair => pair.Was is not null && !IsAlike(pair.Was, pair.Now.Type))
                .Select(pair => (handling.Changed, $"has {pair.Now.Name} as {pair.Now.Type}, where its shape has {pair.Was}")),
        ];
        return drifts.FirstOrDefault(one => one.Handling == "DO_NOT_ALLOW") is { Drift: { } drift }
            ? throw new FlowException("SCHEMA_DRIFT", $"the entity {drift}, and its schemaDriftConfig does not allow that")
            : handling;
    }

    // A shape names types more coarsely than a file does.
    private static bool IsAlike(DataType declared, DataType found) =>
        declared == found || (declared.IsNested && declared.GetType() == found.GetType()) || (found.IsNumeric && declared == TypeNames.Find("NUMERIC"));

    private static DataType? TypeOf(JsonObject field)
    {
        try
        {
            // A shape may call every number NUMERIC, and tell which kind it is only in the native type.
            var declared = DeclaredTypes.Of(field);
            var native = DeclaredTypes.NameOf(field.At("nativeShapeField", "type")) is { } name ? TypeNames.Find(name) : null;
            return declared is DecimalType && native is IntegralType or FloatingType ? native : declared;
        }
        catch (FlowException)
        {
            return null;
        }
    }
}
