using System.Text.RegularExpressions;
using DisEmulator.Policy;
using DisEmulator.SeedData;

namespace DisEmulator.Cli.Policies;

/// <summary>The two states that <c>policy diff</c> compares: two scenarios, or one scenario with each of two policy files.</summary>
internal static partial class DiffInput
{
    /// <param name="paths">The old file and the new.</param>
    /// <param name="scenarioPath">What policy files are added to; null for the built-in scenario.</param>
    /// <param name="isScenarioOption">Whether the command line gave that, and not the environment.</param>
    /// <param name="error">Takes warnings.</param>
    /// <exception cref="ScenarioException">A file cannot be read, or has mistakes.</exception>
    /// <exception cref="CommandException">The files do not go together.</exception>
    public static List<PolicyWorld> Read(string[] paths, string? scenarioPath, bool isScenarioOption, TextWriter error)
    {
        // A path may be a pipe, which can be read only once.
        var files = PolicyCommand.ReadAll(paths, AddedPolicy.ReadFile);
        var scenarios = files.FindAll(IsScenario);
        if (scenarios.Count == 1 || (scenarios.Count == 2 && isScenarioOption))
        {
            throw new CommandException($"{Wording.Quote(scenarios[0].Source)} is a scenario. Give two scenarios, or two policy files with --scenario.");
        }

        if (scenarios.Count == 0 && scenarioPath is null)
        {
            error.WriteLine("note: the files are compared over the built-in scenario, whose own policies count too. Give yours with --scenario.");
        }

        var scenarioText = scenarioPath is null || scenarios.Count == 2 ? null : TextFile.Read(scenarioPath);
        var read = scenarios.Count == 2 ? PolicyCommand.ReadAll(files, file => ScenarioReader.ReadFile(file.Source, file.Text, added: null))
            : PolicyCommand.ReadAll(AsVersions(files), file => scenarioText is null ? BuiltInScenario.Load(file) : ScenarioReader.ReadFile(scenarioPath!, scenarioText, file));
        PolicyCommand.Warn(read.SelectMany(scenario => scenario.Warnings).Distinct(), error);
        return read.ConvertAll(scenario => new PolicyWorld(scenario));
    }

    /// <summary>If the scenario kept its own copy of one version, that copy would hide what the version grants.</summary>
    public static List<AddedPolicy> AsVersions(List<AddedPolicy> files)
    {
        List<string> names = [.. files.SelectMany(file => StatementFile.Parse(file.Text).Policies, (_, policy) => policy.Name).OfType<string>()];
        return files.ConvertAll(file => file with { StandsForFiles = files.ConvertAll(one => Path.GetFullPath(one.Source)), StandsForPolicies = names });
    }

    private static bool IsScenario(AddedPolicy file) => Path.GetExtension(file.Source).ToLowerInvariant() is ".yaml" or ".yml" || ScenarioKey().IsMatch(file.Text);

    [GeneratedRegex("""(^|[{,])[ \t]*(["']?)tenancies\2[ \t]*:""", RegexOptions.Multiline)]
    private static partial Regex ScenarioKey();
}
