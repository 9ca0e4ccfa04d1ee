using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>The declared type of a member, a parameter or a response.</summary>
internal sealed class ContractType
{
    private readonly string? _modelName;

    public ContractType(JsonElement type)
    {
        if (type.ValueKind == JsonValueKind.String)
        {
            var name = type.GetString()!;
            Kind = KindNamed(name);
            _modelName = Kind == TypeKind.Model ? name : null;
            return;
        }

        var compound = type.EnumerateObject().Single();
        Kind = KindNamed(compound.Name);
        Values = type.OptionalTexts("enum");
        Element = Kind == TypeKind.Enum ? null : new ContractType(compound.Value);
    }

    public TypeKind Kind { get; }

    /// <summary>What a list or a map holds.</summary>
    public ContractType? Element { get; }

    /// <summary>The values of an enum.</summary>
    public IReadOnlyList<string> Values { get; } = [];

    /// <summary>Looked up on first use: models refer to each other in cycles, and most are never needed.</summary>
    public Model? Model => field ??= _modelName is null ? null : ApiContract.Model(_modelName);

    /// <summary>What a value must be, in words that follow "must be".</summary>
    public string Expectation => Kind switch
    {
        TypeKind.String => "a string",
        TypeKind.Int => "a 32-bit integer",
        TypeKind.Long => "a 64-bit integer",
        TypeKind.Number => "a number",
        TypeKind.Boolean => "true or false",
        TypeKind.Timestamp => "an RFC 3339 time such as 2026-01-31T12:00:00Z",
        TypeKind.Date => "a date such as 2026-01-31",
        TypeKind.Enum => $"one of {string.Join(", ", Values)}",
        TypeKind.List => "an array",
        TypeKind.Map => "an object",
        TypeKind.Model => $"an object ({_modelName})",
        _ => "any JSON value",
    };

    /// <summary>The enum value as it is declared, or null. Case and underscores are ignored: timeUpdated is TIME_UPDATED.</summary>
    public string? EnumValue(string text)
    {
        if (Values.Contains(text))
        {
            return text;
        }

        var bare = WithoutUnderscores(text);
        return Values.FirstOrDefault(value => WithoutUnderscores(value).Equals(bare, StringComparison.OrdinalIgnoreCase));
    }

    public bool IsSameAs(ContractType? other) =>
        other?.Kind == Kind
        && other._modelName == _modelName
        && other.Values.SequenceEqual(Values)
        && (Element?.IsSameAs(other.Element) ?? true);

    private static string WithoutUnderscores(string text) => text.Replace("_", "", StringComparison.Ordinal);

    private static TypeKind KindNamed(string name) => name switch
    {
        "any" => TypeKind.Any,
        "string" => TypeKind.String,
        "int" => TypeKind.Int,
        "long" => TypeKind.Long,
        "number" => TypeKind.Number,
        "boolean" => TypeKind.Boolean,
        "timestamp" => TypeKind.Timestamp,
        "date" => TypeKind.Date,
        "enum" => TypeKind.Enum,
        "list" => TypeKind.List,
        "map" => TypeKind.Map,
        _ => TypeKind.Model,
    };
}
