namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>A column of a table or a file, or a member inside one.</summary>
internal sealed class Column(string name)
{
    public const int MaxCount = 10_000;
    public const int MaxDepth = 16;

    public const string Text = "VARCHAR";
    public const string Number = "NUMERIC";
    public const string Boolean = "BOOLEAN";
    public const string Date = "DATE";
    public const string Timestamp = "TIMESTAMP";
    public const string Binary = "BINARY";
    public const string Composite = "COMPOSITE";
    public const string Array = "ARRAY";

    public string Name => name;

    /// <summary>Null while it has shown no value.</summary>
    public string? Type { get; private set; }

    /// <summary>As its database declares it, such as <c>NUMBER(12,2)</c>.</summary>
    public string? NativeType { get; init; }

    /// <summary>The members of a composite, or the one element of an array.</summary>
    public OrderedDictionary<string, Column> Inner { get; } = [];

    public static Column ArrayOf(string name, Column item) => new Column(name) { Inner = { [""] = item } }.Saw(Array);

    /// <exception cref="InvalidDataException">Two members have one name.</exception>
    public static Column CompositeOf(string name, IEnumerable<Column> members)
    {
        var composite = new Column(name).Saw(Composite);
        return members.FirstOrDefault(member => !composite.Inner.TryAdd(member.Name, member)) is { } twin
            ? throw new InvalidDataException($"it names the column '{Contract.ContractViolation.Shorten(twin.Name)}' more than once")
            : composite;
    }

    public static InvalidDataException TooMany() => new($"it has more than the emulator's limit of {MaxCount} columns");

    public static InvalidDataException TooDeep() => new($"it is nested deeper than the emulator's limit of {MaxDepth} levels");

    /// <summary>Widens its type to hold one more value.</summary>
    public Column Saw(string? type)
    {
        Type = (Type, type) switch
        {
            (null, _) => type,
            (_, null) => Type,
            _ when Type == type => type,
            (Date or Timestamp, Date or Timestamp) => Timestamp,
            _ => Text,
        };
        return this;
    }
}
