namespace DisEmulator.SeedData;

/// <summary>Reads a scenario and checks all of it, so that a caller never applies half of a faulty one.</summary>
internal static class ScenarioReader
{
    private const int MaxTenancies = 1000;

    /// <summary>Reads a file. Its policies may take their statements from files, found from the scenario's directory.</summary>
    /// <exception cref="ScenarioException">The scenario has mistakes.</exception>
    public static Scenario ReadFile(string path, AddedPolicy? added = null) => ReadFile(path, TextFile.Read(path), added);

    /// <summary>The same, for a file whose text has been read already.</summary>
    /// <exception cref="ScenarioException">The scenario has mistakes.</exception>
    public static Scenario ReadFile(string path, string text, AddedPolicy? added) => ReadDocument(text, path, Path.GetDirectoryName(path) ?? "", added);

    /// <summary>Reads text that came from no file, and so may name none.</summary>
    /// <exception cref="ScenarioException">The scenario has mistakes.</exception>
    public static Scenario ReadText(string text, string sourceName, AddedPolicy? added = null) => ReadDocument(text, sourceName, directory: null, added);

    /// <summary>Reads <c>seed</c> and <c>tenancies</c> from a map that may hold more, as a policy test file does.</summary>
    /// <param name="map">The file's top level.</param>
    /// <param name="mistakes">The list that the map reports to.</param>
    /// <param name="directory">Where policy files are found from; null refuses them.</param>
    /// <param name="added">One more policy for the first tenancy.</param>
    /// <returns>The scenario, or null if this added to <paramref name="mistakes"/>.</returns>
    public static Scenario? Read(InputMap map, MistakeList mistakes, string? directory, AddedPolicy? added = null)
    {
        var before = mistakes.Count;
        var seed = map.Integer("seed") ?? 0;
        if (map.Required("tenancies") is { Items: [] } empty)
        {
            empty.Report("a scenario needs at least one tenancy");
        }

        var scenario = Assemble(map.List("tenancies", MaxTenancies), seed, mistakes, directory, fallback: null, added);
        return mistakes.Count == before && scenario.Tenancies.Count > 0 ? scenario : null;
    }

    /// <summary>Reads one item of <c>tenancies</c> as a scenario of its own. It may name no file.</summary>
    /// <param name="text">The tenancy, in YAML or JSON.</param>
    /// <param name="sourceName">What mistakes give as their file.</param>
    /// <param name="seed">What its absent ids are derived from.</param>
    /// <param name="fallback">Finds what its placeholders name in other tenancies.</param>
    /// <exception cref="ScenarioException">The tenancy has mistakes.</exception>
    public static Scenario ReadTenancy(string text, string sourceName, int seed, PlaceholderFallback? fallback = null)
    {
        var mistakes = new MistakeList();
        var scenario = Assemble([InputParser.Parse(text, sourceName, mistakes)], seed, mistakes, directory: null, fallback);
        mistakes.ThrowIfAny();
        return scenario;
    }

    private static Scenario ReadDocument(string text, string fileName, string? directory, AddedPolicy? added)
    {
        var mistakes = new MistakeList();
        var map = InputParser.Parse(text, fileName, mistakes).AsMap("a scenario", "seed", "tenancies");
        var scenario = map is null ? null : Read(map, mistakes, directory, added);
        return scenario is not null && mistakes.Count == 0 ? scenario : throw mistakes.ToException();
    }

    /// <summary>Reads tenancies as far as their mistakes allow.</summary>
    public static Scenario Assemble(
        IEnumerable<InputNode> nodes, int seed, MistakeList mistakes, string? directory, PlaceholderFallback? fallback, AddedPolicy? added = null)
    {
        var contexts = new TenancyReader(seed, directory).ReadAll(nodes);

        // Statements and rules come last, as their placeholders may name anything in any tenancy.
        var dynamicGroups = contexts.ConvertAll(context => new DynamicGroupReader(context, mistakes));
        dynamicGroups.ForEach(reader => reader.ReadNames());
        var placeholders = new Placeholders(contexts.ConvertAll(context => context.Tenancy), fallback);
        dynamicGroups.ForEach(reader => reader.ReadRules(placeholders));
        var statements = new StatementReader(mistakes, directory, added);
        var policies = contexts.ConvertAll(context => new PolicyReader(context, statements, placeholders, mistakes));
        policies.ForEach(reader => reader.Read(reader == policies[0] ? added : null));
        if (added is not null)
        {
            policies.FirstOrDefault()?.ReadAdded(added);
        }

        var tenancies = contexts.ConvertAll(context => context.Tenancy);
        return new Scenario
        {
            Seed = seed,
            Tenancies = tenancies,
            Fingerprint = ScenarioFingerprint.Of(seed, tenancies),
            Warnings = mistakes.Warnings,
            AddedPolicies = added is null ? null : [.. tenancies.Take(1).SelectMany(first => first.Policies).Where(policy => policy.Description == AddedPolicy.Description)],
        };
    }
}
