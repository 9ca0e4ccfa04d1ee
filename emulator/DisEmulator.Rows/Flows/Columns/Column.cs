using DisEmulator.Rows.Flows.Sql;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>A column as a flow's author sees it. Two may share a name if their groups differ.</summary>
internal sealed record Column(ColumnGroup Group, string Name, Slot Slot)
{
    /// <summary>The name that it had where it arose, which a field's key goes on using after a rename.</summary>
    public string FirstName { get; init; } = Name;

    /// <summary>The key of the field that computed it, or of its field in the source's shape.</summary>
    public string? Key { get; init; }

    /// <summary>The tags that a rule can select it by.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    public DataType Type => Slot.Type;

    public string Path => $"{Group.Name}.{Name}";
}

/// <summary>Where columns arose: a source, or the operator that computed them.</summary>
/// <param name="names">The one that messages use comes first. Where the cloud stores a group's name is not known, so all candidates count.</param>
/// <param name="keys">Of the operator, and of its parts that stand for these columns.</param>
/// <param name="isSource">False for computed columns.</param>
internal sealed class ColumnGroup(IEnumerable<string?> names, IEnumerable<string?> keys, bool isSource)
{
    private readonly List<string> _names = [.. names.OfType<string>()];
    private readonly HashSet<string> _keys = [.. keys.OfType<string>()];

    public string Name => _names[0];

    public IReadOnlyList<string> Names => _names;

    public bool IsSource => isSource;

    /// <summary>As the console names an entity's group: <c>people.csv</c> is <c>PEOPLE_CSV</c>.</summary>
    public static string NameFor(string entity) => string.Concat(entity.Select(letter => char.IsLetterOrDigit(letter) ? char.ToUpperInvariant(letter) : '_'));

    public bool IsNamed(string name) => _names.Contains(name, StringComparer.OrdinalIgnoreCase);

    public bool HasKey(string key) => _keys.Contains(key);
}
