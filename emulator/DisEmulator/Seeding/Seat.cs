using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>What makes a lab's tenancies one sandbox's own. It never changes, so a learner's OCIDs and config last from lab to lab.</summary>
/// <param name="Tenancy">The name of the learner's tenancy.</param>
/// <param name="Partner">The name of its partner.</param>
/// <param name="Seed">What their OCIDs follow from.</param>
internal sealed record Seat(string Tenancy, string Partner, int Seed)
{
    private const string Bare = $"tenancies: [{Lab.Home}, {Lab.Partner}]";

    public static Seat? From(JsonNode? json) => json is null ? null : new(json.Text("tenancy")!, json.Text("partner")!, (int)json.Integer("seed")!);

    public JsonObject ToJson() => new() { ["tenancy"] = Tenancy, ["partner"] = Partner, ["seed"] = Seed };

    /// <param name="labText">Empty for a sandbox in which no lab has been started.</param>
    public Scenario StartOf(string labText) => Named(labText.Length == 0
        ? ScenarioReader.ReadText(FormattableString.Invariant($"seed: {Seed}\n{Bare}"), "sandbox")
        : LabReader.Read("lab", labText, "lab", Seed).Start);

    public Scenario Named(Scenario start) => start with { Tenancies = [start.Tenancies[0] with { Name = Tenancy }, start.Tenancies[1] with { Name = Partner }] };
}
