namespace DisEmulator.SeedData;

/// <summary>Reads a lab's <c>tenancy</c> and <c>partner</c> as a scenario that any number of sandboxes can hold side by side.</summary>
internal static class LabTenancies
{
    private const int MostFilledProjects = 10;

    private static readonly string[] _chosenBySandbox = ["name", "id", "namespace", "region"];
    private static readonly string[] _listsWithIds =
    [
        "compartments", "domains", "groups", "dynamicGroups", "networkSources", "users", "resources", "policies", "tagNamespaces", "tags", "tagDefaults", "subnets", "secrets", "workspaces",
    ];

    /// <summary>It has both tenancies even after a mistake, so that the rest of the lab can be checked against it.</summary>
    public static Scenario Read(InputMap lab, MistakeList mistakes, int seed)
    {
        InputNode Named(string name, string key, InputNode? node)
        {
            var entries = node?.AsEntries($"`{key}`") ?? [];
            foreach (var entry in entries.Where(entry => _chosenBySandbox.Contains(entry.Key)))
            {
                entry.KeyNode.Report($"leave `{entry.Key}` out: the sandbox gives it");
            }

            RefuseIds(entries);
            var place = (node ?? lab.Node).Place;
            InputNode Scalar(string text) => new(place, mistakes) { Scalar = text };
            return new InputNode(place, mistakes)
            {
                Entries = [new("name", Scalar("name"), Scalar(name)), .. entries.Where(entry => !_chosenBySandbox.Contains(entry.Key))],
            };
        }

        InputNode[] tenancies = [Named(Lab.Home, "tenancy", lab.Required("tenancy")), Named(Lab.Partner, "partner", lab["partner"])];
        var scenario = ScenarioReader.Assemble(tenancies, seed, mistakes, directory: null, fallback: null);
        if (scenario.Tenancies.SelectMany(tenancy => tenancy.Workspaces).Sum(workspace => workspace.Outline.FilledProjects) > MostFilledProjects)
        {
            lab.Report("tenancy", $"a lab may generate {MostFilledProjects} projects at most, since each check makes them anew");
        }

        if (scenario.Tenancies.Any(tenancy => tenancy.Policies.Any(policy => Lookup.Same(policy.Name, Lab.PolicyName) && policy.CompartmentId != tenancy.Id)))
        {
            lab.Report("tenancy", $"the policy `{Lab.PolicyName}` holds the learner's statements, and must be attached to the root");
        }

        return scenario;
    }

    private static void RefuseIds(IEnumerable<InputEntry> entries)
    {
        foreach (var item in entries.Where(entry => _listsWithIds.Contains(entry.Key)).SelectMany(entry => entry.Value.Items ?? []))
        {
            item.Entries?.FirstOrDefault(entry => entry.Key == "id")?.KeyNode.Report("leave `id` out: each sandbox has OCIDs of its own");
            RefuseIds(item.Entries ?? []);
        }
    }
}
