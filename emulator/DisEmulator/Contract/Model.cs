using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>A named shape of JSON object. A polymorphic model has subtypes, told apart by a discriminator member.</summary>
internal sealed class Model
{
    private readonly Dictionary<string, ContractType> _members;
    private readonly Dictionary<string, string> _subtypeNames = new(StringComparer.OrdinalIgnoreCase);

    public Model(string name, JsonElement entry)
    {
        Name = name;
        Base = entry.OptionalText("extends") is { } baseName ? ApiContract.Model(baseName) : null;
        Discriminator = entry.OptionalText("discriminator") ?? Base?.Discriminator;
        DiscriminatorValue = entry.OptionalText("discriminatorValue");
        Required = [.. Base?.Required ?? [], .. entry.OptionalTexts("required")];
        _members = new(Base?._members ?? [], StringComparer.Ordinal);
        foreach (var member in entry.OptionalEntries("members"))
        {
            _members[member.Name] = new ContractType(member.Value);
        }

        foreach (var subtype in entry.OptionalEntries("subtypes"))
        {
            _subtypeNames[subtype.Name] = subtype.Value.GetString()!;
        }
    }

    public string Name { get; }

    /// <summary>The polymorphic model of which this is a subtype.</summary>
    public Model? Base { get; }

    /// <summary>Inherited members included.</summary>
    public IReadOnlyDictionary<string, ContractType> Members => _members;

    /// <summary>The members that the SDK marks as required, inherited ones included.</summary>
    public IReadOnlyList<string> Required { get; }

    /// <summary>The member that names the subtype; set on a polymorphic model and on its subtypes.</summary>
    public string? Discriminator { get; }

    /// <summary>What the discriminator holds in this subtype.</summary>
    public string? DiscriminatorValue { get; }

    /// <summary>What the discriminator may hold where this model is declared.</summary>
    public IEnumerable<string> DiscriminatorValues => DiscriminatorValue is null ? _subtypeNames.Keys : [DiscriminatorValue];

    public IEnumerable<Model> Subtypes => _subtypeNames.Values.Select(ApiContract.Model);

    public bool HasMember(string name) => _members.ContainsKey(name);

    public bool HasMember(ReadOnlySpan<char> name) => _members.GetAlternateLookup<ReadOnlySpan<char>>().ContainsKey(name);

    /// <summary>The subtype that the value names, in any case, or else this model.</summary>
    public Model Concrete(string? discriminatorValue) =>
        discriminatorValue is not null && _subtypeNames.TryGetValue(discriminatorValue, out var name)
            ? ApiContract.Model(name)
            : this;

    /// <summary>The subtype that the object's discriminator names, or else this model.</summary>
    public Model ConcreteFor(JsonObject value) =>
        Discriminator is not null && value[Discriminator] is JsonValue tag && tag.TryGetValue(out string? text)
            ? Concrete(text)
            : this;

    public override string ToString() => Name;
}
