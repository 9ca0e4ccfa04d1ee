namespace DisEmulator.SeedData;

/// <summary>Reads a policy test file. A case that cannot be asked is a mistake in the file, never a "deny" that passes.</summary>
internal static class PolicyTestReader
{
    public const int MaxCases = 10_000;

    /// <exception cref="ScenarioException">The file, or the scenario that it names, has mistakes.</exception>
    public static PolicyTestFile ReadFile(string path)
    {
        var mistakes = new MistakeList();
        var map = InputParser.Parse(TextFile.Read(path), path, mistakes).AsMap("a policy test file", "scenario", "seed", "tenancies", "cases");
        var scenario = map is null ? null : ReadScenario(map, mistakes, Path.GetDirectoryName(path) ?? "");
        if (map?.Required("cases") is { Items: [] } empty)
        {
            empty.Report("there are no cases");
        }

        if (scenario is null)
        {
            throw mistakes.ToException();
        }

        var reader = new PolicyCaseReader(new PolicyWorld(scenario), mistakes);
        List<PolicyCase> cases = [.. map!.List("cases", MaxCases).Select(reader.Read).OfType<PolicyCase>()];
        mistakes.ThrowIfAny();
        return new PolicyTestFile(cases, [.. scenario.Warnings.Union(mistakes.Warnings)]);
    }

    private static Scenario? ReadScenario(InputMap map, MistakeList mistakes, string directory)
    {
        switch (map["scenario"], map["tenancies"] ?? map["seed"])
        {
            case (null, null):
                map.Node.Report("a policy test file needs `scenario: PATH` or `tenancies`");
                return null;
            case (null, _):
                return ScenarioReader.Read(map, mistakes, directory);
            case (_, { } other):
                other.Report("with `scenario`, the tenancies and the seed come from that file; remove one or the other");
                return null;
            default:
                return map.Text("scenario") is { } name ? ReadNamed(Path.Combine(directory, name.Replace('\\', '/')), map["scenario"]!, mistakes) : null;
        }
    }

    private static Scenario? ReadNamed(string path, InputNode node, MistakeList mistakes)
    {
        try
        {
            return ScenarioReader.ReadFile(path);
        }
        catch (ScenarioException failure)
        {
            foreach (var fault in failure.Mistakes)
            {
                mistakes.Add(fault.Line > 0 ? fault : new Mistake(node.Place, $"cannot read {Wording.Quote(path)}: {fault.Message}"));
            }

            return null;
        }
    }
}
