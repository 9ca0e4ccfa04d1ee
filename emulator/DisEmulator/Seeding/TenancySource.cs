using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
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
        : ScenarioReader.ReadTenancy(Text, Name, seed: 0, (kind, tenancy, name) => FindId(state, kind, tenancy, name));

    public Document For(string tenancyId) => new()
    {
        Kind = Kind,
        Scope = Document.Global,
        Key = tenancyId,
        TenancyId = tenancyId,
        Json = new JsonObject { ["text"] = Text, ["isScenario"] = IsScenario, ["seat"] = Seat?.ToJson() }.ToUtf8(),
    };

    private static string? FindId(StoreState state, string kind, string? tenancyName, string name)
    {
        var tenancy = Tenancies.Named(state, tenancyName ?? name);
        Document? Among(IEnumerable<Document> documents) => documents.FirstOrDefault(one => one.TenancyId == tenancy?.Key && one.State != "DELETED");
        Document? Child(Document? parent, string step) => Among(state.Set(IdentityKinds.Compartment).Named(step).Where(one => one.Parent == parent?.Key));
        return kind switch
        {
            "tenancy" => tenancy?.Key,
            "compartment" => (name == "tenancy" ? tenancy : name.Split(':').Aggregate(tenancy, Child))?.Key,
            IdentityKinds.Group or IdentityKinds.DynamicGroup or IdentityKinds.User => Domains.Member(state, kind, tenancy?.Key, name)?.Key,
            IdentityKinds.Domain when tenancy is not null => Domains.Of(state, tenancy).Find(domain => Lookup.Same(domain.Name, name))?.Key,
            CallingResources.Prefix => Among(CallingResources.In(state).Named(name))?.Key,
            VaultSecrets.Kind or Workspace.Kind => Among(state.Set(kind).Named(name))?.Key,
            _ => null,
        };
    }
}
