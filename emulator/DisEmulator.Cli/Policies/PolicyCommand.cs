using System.CommandLine;
using DisEmulator.SeedData;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy</c>: the tools that need no server.</summary>
internal static class PolicyCommand
{
    public static Command Create() => new("policy", "Lint, test and compare policies, with no server.")
    {
        LintCommand.Create(), CheckCommand.Create(), TestCommand.Create(), WhoCanCommand.Create(), DiffCommand.Create(),
    };

    /// <summary>Reads a scenario, or with no path the built-in one, and shows its warnings.</summary>
    public static PolicyWorld Load(string? path, TextWriter error, AddedPolicy? added = null)
    {
        var scenario = path is null ? BuiltInScenario.Load(added) : ScenarioReader.ReadFile(path, added);
        Warn(scenario.Warnings, error);
        return new PolicyWorld(scenario);
    }

    public static void Warn(IEnumerable<Mistake> warnings, TextWriter error)
    {
        foreach (var warning in warnings)
        {
            error.WriteLine((warning with { Message = $"warning: {warning.Message}" }).ToString());
        }
    }

    /// <summary>Reads each file before it gives up, so that one run reports the mistakes of all.</summary>
    public static List<T> ReadAll<TFile, T>(IEnumerable<TFile> files, Func<TFile, T> read)
    {
        List<T> results = [];
        List<Mistake> mistakes = [];
        foreach (var file in files)
        {
            try
            {
                results.Add(read(file));
            }
            catch (ScenarioException failure)
            {
                mistakes.AddRange(failure.Mistakes);
            }
        }

        return mistakes.Count == 0 ? results : throw new ScenarioException([.. mistakes.Distinct()]);
    }

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
