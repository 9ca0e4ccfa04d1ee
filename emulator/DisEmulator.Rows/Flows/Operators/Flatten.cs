using System.Text.Json.Nodes;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows.Columns;
using DisEmulator.Rows.Flows.Sql;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Operators;

/// <summary>Makes a row of each element of the arrays on a path. The members met on the way become columns of the root's group.</summary>
internal sealed class Flatten
{
    private const string What = "flattenDetails";

    private readonly Step _step;
    private readonly JsonNode? _details;
    private readonly List<Column> _outside = [];
    private readonly List<Column> _indexes = [];
    private Stage _stage;

    private Flatten(Step step) => (_step, _details, _stage) = (step, step.Operator[What], step.Only.Stage);

    private IEnumerable<string> Listed => _details.Objects("flattenColumns").Select(column => column.Filled("name")).OfType<string>();

    public static Outcome Compile(Step step) => new Flatten(step).Compile();

    private Outcome Compile()
    {
        var side = _step.Only.Side;
        var rules = ProjectionRules.ConfigOf(_step.Operator["flattenField"]);
        var picked = rules.Objects("projectionRules").Any() ? new ProjectionRules(_step.Flow.Parameters, _ => { }).Apply(rules, side) : [];
        var (root, path) = Locate(side, picked);
        var inside = Chosen(Descend(root, root.Name, path, hasArray: false), root);
        var others = side.Columns.Where(column => column != root);
        side = side with { Columns = [.. Allows("retainAllAttributes") != false ? others.Concat(_outside) : [], .. inside, .. _indexes] };

        // The field's rules either pick the root, or choose among the results.
        var columns = picked is [var only] && only == root ? side.Columns : _step.Through(rules, side);
        return new Outcome(_step.Plan.Counted(_stage), [side with { Columns = columns }]);
    }

    private bool? Allows(string preference) => _details.Text("flattenProjectionPreferences", preference)?.ToUpperInvariant() switch
    {
        null => null,
        "ALLOW" => true,
        "DO_NOT_ALLOW" => false,
        var other => throw FlowException.BadSetting($"its {preference} is {other}, and must be ALLOW or DO_NOT_ALLOW"),
    };

    private (Column Root, string[] Path) Locate(Side side, IReadOnlyList<Column> picked)
    {
        var (root, path) = (_details.Filled("flattenAttributeRoot"), _details.Filled("flattenAttributePath"));
        if ((root ?? path ?? (Listed.ToList() is [var listed] ? listed : null)) is not { } name)
        {
            return picked is [var only] ? (only, []) : throw FlowException.BadSetting("it has no flattenAttributeRoot");
        }

        // The root may be no more than the qualifiers of a column, and the path may name the root again.
        var (found, members) = AttributeNames.Find([side], name);
        var rest = root is null || path is null ? [] : path.Split('.');
        if (rest.Length > 0 && (found.Count == 0 || (members.Count == 0 && MemberOf(found[0].Type, rest[0]) is null))
            && AttributeNames.Find([side], path!) is ([var again], var further) && (found.Count == 0 || found.Contains(again)))
        {
            return (again, [.. further]);
        }

        return (found is [var one] ? one : AttributeNames.Require([side], name, What), [.. members, .. rest]);
    }

    private static StructField? MemberOf(DataType type, string name) => type is ArrayType array ? MemberOf(array.Element, name) : (type as StructType)?.Find(name);

    /// <param name="value">A value on the path, under the name that it would have as a column.</param>
    /// <param name="lineage">Its name after those of its parents.</param>
    /// <param name="path">The members still to follow.</param>
    /// <param name="hasArray">Whether an array has been flattened on the way.</param>
    private List<Column> Descend(Column value, string lineage, string[] path, bool hasArray)
    {
        var element = value.Type is ArrayType array ? Explode(value, array) : value;
        hasArray |= value.Type is ArrayType;
        if (path.Length == 0)
        {
            return hasArray ? element.Type is StructType ? Members(element, lineage) : [element]
                : element.Type is MapType or StructType ? throw FlowException.Unsupported($"{value.Path} is {value.Type}, and the emulator flattens only arrays")
                : throw new FlowException("TYPE_MISMATCH", $"{value.Path} is {value.Type}, and only an array can be flattened");
        }

        var members = element.Type is StructType ? Members(element, lineage) : [];
        var next = members.Find(member => AttributeNames.Same(member.FirstName, path[0])) ?? throw new FlowException(
            "UNKNOWN_COLUMN", $"{What} names {path[0]}, which is not a member of {value.Path}{AttributeNames.Hint(path[0], members.Select(member => member.FirstName))}");
        _outside.AddRange(members.Where(member => member != next));
        return Descend(next, $"{lineage}_{next.FirstName}", path[1..], hasArray);
    }

    private Column Explode(Column column, ArrayType type)
    {
        // Lists that are unnested together are padded with NULLs to the longest, so a list of one keeps a row for an empty array.
        var (before, array) = (_stage, column.Slot.Use());
        var element = _step.Plan.Slot(new SqlValue($"unnest({array})", type.Element));
        var index = _step.Plan.Slot(new SqlValue($"CAST(unnest(range(len({array}))) AS INTEGER)", DataType.Integer));
        var padding = _step.Plan.Slot(new SqlValue("unnest([true])", DataType.Boolean));
        element.Use();
        if (Allows("ignoreNullValues") == false)
        {
            padding.Use();
        }

        _stage = Stage.Query([before], before.Slots, [element, index, padding], () => before.From);
        _indexes.AddRange(Allows("createArrayIndex") == true ? [new Column(column.Group, $"{column.Name}_INDEX", index)] : []);
        return column with { Slot = element, Key = null };
    }

    private List<Column> Members(Column parent, string lineage)
    {
        var columns = ((StructType)parent.Type).Fields
            .Select((member, at) => new Column(
                parent.Group,
                Allows("retainParentNameLineage") == true ? $"{lineage}_{member.Name}" : member.Name,
                _step.Plan.Slot(new SqlValue($"struct_extract_at({parent.Slot.Name}, {at + 1})", member.Type), parent.Slot))
            { FirstName = member.Name })
            .ToList();
        _stage = _stage.With([.. columns.Select(column => column.Slot)]);
        return columns;
    }

    // A list that has the root in it tells what goes in. Only one that has not can choose among the members.
    private List<Column> Chosen(List<Column> members, Column root)
    {
        bool IsListed(Column column) => Listed.Any(name => AttributeNames.Same(name.Split('.')[^1], column.FirstName) || AttributeNames.Same(name, column.Name));
        return !IsListed(root) && members.Exists(IsListed) ? members.FindAll(IsListed) : members;
    }
}
