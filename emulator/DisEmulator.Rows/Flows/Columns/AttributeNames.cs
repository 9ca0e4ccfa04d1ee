using DisEmulator.Rows.Expressions;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>Finds the column that <c>INPUT.GROUP.column</c>, or a shorter form, names. Members of a nested column may follow.</summary>
internal static class AttributeNames
{
    private const string FieldMark = "/SHAPE_FIELD:";

    /// <summary>How well the qualifiers before a column's name fit it, the best first.</summary>
    private enum Fit
    {
        InputAndGroup,
        Group,
        Input,
        Bare,
        InputAndUnknownGroup,
        Unknown,
        None,
    }

    /// <summary>The columns that fit best, with the number of parts that name them. Several mean that the path is ambiguous.</summary>
    public static (IReadOnlyList<Column> Columns, int Parts) Find(IReadOnlyList<Side> sides, IReadOnlyList<string> path)
    {
        var best = sides
            .SelectMany(side => side.Columns, (side, column) => (Side: side, Column: column))
            .SelectMany(
                one => Enumerable.Range(0, path.Count).Where(at => Same(path[at], one.Column.Name) && (at == path.Count - 1 || one.Column.Type.IsNested)),
                (one, at) => (one.Column, At: at, Fit: FitOf(sides, one.Side, one.Column, [.. path.Take(at)])))
            .Where(match => match.Fit != Fit.None)
            .GroupBy(match => (
                match.Fit,
                Later: -match.At,
                IsByOtherName: match.Fit <= Fit.Group && !Same(path[match.At - 1], match.Column.Group.Name),
                IsOtherCase: path[match.At] != match.Column.Name))
            .MinBy(matches => matches.Key);
        return best is null ? ([], 0) : ([.. best.Select(match => match.Column).DistinctBy(column => column.Slot)], 1 - best.Key.Later);
    }

    /// <summary>The same for a name outside an expression, which may hold dots of its own or be a field's key. Members may be left over.</summary>
    public static (IReadOnlyList<Column> Columns, IReadOnlyList<string> Members) Find(IReadOnlyList<Side> sides, string name)
    {
        var all = sides.SelectMany(side => side.Columns).ToList();
        if (all.FindAll(column => column.Key == name) is [_, ..] keyed)
        {
            return (keyed, []);
        }

        if (name.IndexOf(FieldMark, StringComparison.Ordinal) is >= 0 and var mark)
        {
            var (shape, names) = (name[..mark], name[(mark + FieldMark.Length)..].Split(FieldMark));
            var entity = EntityIn(shape);
            return (FirstNamed(all, names[0], group => group.HasKey(shape) || group.IsNamed(entity)), names[1..]);
        }

        // The last parts may be one name with dots in it.
        var parts = name.Split('.').Select(part => part is ['"', _, .., '"'] or ['`', _, .., '`'] ? part[1..^1] : part).ToList();
        for (var qualifiers = 0; qualifiers < Math.Min(parts.Count - 1, 3); qualifiers++)
        {
            if (Find(sides, [.. parts.Take(qualifiers), string.Join('.', parts.Skip(qualifiers))]) is ([_, ..] dotted, var used) && used > qualifiers)
            {
                return (dotted, []);
            }
        }

        var (columns, count) = Find(sides, parts);
        return (columns, parts[count..]);
    }

    /// <summary>The one whole column that a setting names.</summary>
    /// <exception cref="FlowException">There is none, or there are several.</exception>
    public static Column Require(IReadOnlyList<Side> sides, string name, string what) => Find(sides, name) switch
    {
        ([var only], []) => only,
        ([], _) => throw Unknown(sides, name, what),
        ([_], _) => throw FlowException.Unsupported($"{what} names {name}, and the emulator takes a member of a nested column only in an expression"),
        var (several, _) => throw new FlowException("AMBIGUOUS_COLUMN", $"in {what}, {Ambiguity(name, several)}"),
    };

    /// <summary>The columns that arose under a name, and of those the ones of a preferred group if it has any.</summary>
    public static IReadOnlyList<Column> FirstNamed(IEnumerable<Column> columns, string name, Func<ColumnGroup, bool> isPreferred) =>
    [
        .. columns
            .Where(column => Same(column.FirstName, name) || Same(column.Name, name))
            .GroupBy(column => (!isPreferred(column.Group), !Same(column.FirstName, name), column.FirstName != name))
            .MinBy(group => group.Key)?.AsEnumerable() ?? [],
    ];

    /// <summary>The column's name in a shape field's key; any other name as it is.</summary>
    public static string NameIn(string nameOrKey) => nameOrKey.Split(FieldMark)[^1];

    public static FlowException Unknown(IReadOnlyList<Side> sides, string name, string what) =>
        new("UNKNOWN_COLUMN", $"{what} names {NameIn(name)}, which is not a column here{Hint(NameIn(name), sides.SelectMany(side => side.Paths))}");

    public static string Hint(string unknown, IEnumerable<string> known) => NearestName.Find(unknown, known) is { } nearest ? $" (did you mean {nearest}?)" : "";

    public static string Ambiguity(string name, IEnumerable<Column> columns) =>
        $"{name} is ambiguous, since it could be {string.Join(" or ", columns.Take(5).Select(column => column.Path))}";

    public static bool Same(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private static string EntityIn(string shapeKey)
    {
        const string Mark = "_ENTITY:";
        var entity = shapeKey[(shapeKey.IndexOf(Mark, StringComparison.Ordinal) is >= 0 and var at ? at + Mark.Length : 0)..];
        return entity.EndsWith("/SHAPE", StringComparison.Ordinal) ? entity[..^"/SHAPE".Length] : entity;
    }

    private static Fit FitOf(IReadOnlyList<Side> sides, Side side, Column column, string[] qualifiers)
    {
        if (qualifiers is not [var input, .. var rest])
        {
            return Fit.Bare;
        }

        // A group's name may be a file's, with dots in it.
        var (whole, group) = (string.Join('.', qualifiers), string.Join('.', rest));
        var isOtherInput = !side.IsNamed(input) && sides.Any(other => other.IsNamed(input));
        var isInput = side.IsNamed(input) || (!isOtherInput && side.IsLikelyNamed(input));
        if (column.Group.IsNamed(whole) || (!isOtherInput && column.Group.IsNamed(group)))
        {
            return isInput && rest.Length > 0 ? Fit.InputAndGroup : Fit.Group;
        }

        if (isInput && rest.Length == 0)
        {
            return Fit.Input;
        }

        // Qualifiers that name nothing are passed over, but not those that name another source, nor SYS.
        var isOtherSource = sides.SelectMany(other => other.Columns).Any(other => other.Group.IsSource && other.Group.IsNamed(qualifiers[^1]));
        return isOtherInput || isOtherSource || rest.Length > 1 || Same(whole, "SYS") ? Fit.None : isInput ? Fit.InputAndUnknownGroup : Fit.Unknown;
    }
}
