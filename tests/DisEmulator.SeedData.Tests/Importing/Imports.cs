using DisEmulator.Policy;

namespace DisEmulator.SeedData.Tests.Importing;

/// <summary>Writes things as the OCI CLI prints them. Each OCID ends in its thing's name.</summary>
internal static class Imports
{
    public const string Root = "ocid1.tenancy.oc1..acme";

    public static string Id(string type, string name) => $"ocid1.{type}.oc1..{name}";

    /// <summary>The further members are JSON, with single quotes written as <c>`</c> and double quotes as <c>'</c>.</summary>
    public static string Thing(string type, string name, string more = "", string parent = Root) =>
        Json($"{{'id': '{Id(type, name)}', 'name': '{name}', 'compartment-id': '{parent}', 'defined-tags': {{}}{(more.Length > 0 ? ", " : "")}{more}}}");

    public static string PolicyIn(string name, string parent, params string[] statements) =>
        Thing("policy", name, parent: parent)[..^1] + $", \"statements\": {new JsonArray([.. statements.Select(text => (JsonNode?)text)]).ToJsonString()}}}";

    public static string Json(string text) => text.Replace('\'', '"').Replace('`', '\'');

    public static string List(params string[] things) => $"{{\"data\": [{string.Join(", ", things)}]}}";

    public static ScenarioImport Import(params string[] files) => ScenarioImport.Of([.. files.Select((text, index) => new ImportFile($"{index}.json", text))]);

    public static ScenarioTenancy Tenancy(this ScenarioImport made) => Scenarios.Read(made.ToYaml()).Tenancies[0];

    public static string Warnings(this ScenarioImport made) => string.Join('\n', made.Notes.Where(note => note.IsWarning));

    public static bool Allows(this ScenarioImport made, string who, string compartment)
    {
        var world = new PolicyWorld(Scenarios.Read(made.ToYaml()));
        Assert.True(world.Names.TryPrincipal(who, out var principal, out var error), error);
        Assert.True(world.Names.TryCompartment(compartment, out var place, out error), error);
        return world.Engine.Decide(new() { Principal = world.Principal(principal), Operation = OperationCatalog.Get("GetWorkspace"), CompartmentId = place.Id }).Allowed;
    }
}
