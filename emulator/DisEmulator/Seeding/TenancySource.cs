using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>The text that tenancies were added from. It is stored with each, so that they can be reset alone.</summary>
/// <param name="Text">YAML or JSON.</param>
/// <param name="IsScenario">A whole scenario, rather than one item of its <c>tenancies</c>.</param>
internal sealed record TenancySource(string Text, bool IsScenario)
{
    /// <summary>In the global scope, under the tenancy's OCID.</summary>
    public const string Kind = "tenancySource";

    /// <summary>What mistakes give as their file.</summary>
    public const string Name = "body";

    /// <summary>Set for a sandbox's tenancies, whose text is that of a lab.</summary>
    public Seat? Seat { get; init; }

    /// <summary>Null for a tenancy of the server's own scenario.</summary>
    public static TenancySource? Of(StoreState state, string tenancyId) =>
        state.Set(Kind).Find(tenancyId)?.Read() is { } json
            ? new TenancySource(json.Text("text")!, json.Flag("isScenario") == true) { Seat = Seat.From(json["seat"]) }
            : null;

    /// <summary>A single tenancy's placeholders may name what the other tenancies hold.</summary>
    /// <exception cref="ScenarioException">The text has mistakes.</exception>
    public Scenario Read(StoreState state) => Seat is not null ? Seat.StartOf(Text)
        : IsScenario ? ScenarioReader.ReadText(Text, Name)
        : ScenarioReader.ReadTenancy(Text, Name, seed: 0, (kind, tenancy, name) => StoredIds.Find(state, kind, Tenancies.Named(state, tenancy ?? name), name));

    public Document For(string tenancyId) => new()
    {
        Kind = Kind,
        Scope = Document.Global,
        Key = tenancyId,
        TenancyId = tenancyId,
        Json = new JsonObject { ["text"] = Text, ["isScenario"] = IsScenario, ["seat"] = Seat?.ToJson() }.ToUtf8(),
    };
}
