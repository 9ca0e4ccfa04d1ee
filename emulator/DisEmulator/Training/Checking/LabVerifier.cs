using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Training.Checking;

/// <summary>Proves a lab sound: its start fails, its model answer passes, and its checks catch each answer that is too broad.</summary>
internal static class LabVerifier
{
    /// <summary>What is wrong with the lab; nothing if it is sound.</summary>
    public static IReadOnlyList<string> FaultsOf(Rehearsals rehearsals, Lab lab)
    {
        try
        {
            using var rehearsal = rehearsals.Begin(lab);
            return FaultsOf(rehearsal, lab);
        }
        catch (Exception e) when (e is EmulatorException or ServiceException)
        {
            return [$"it cannot be set up: {e.Message}"];
        }
    }

    private static List<string> FaultsOf(Rehearsal rehearsal, Lab lab)
    {
        List<string> faults = [];
        if (rehearsal.CheckStart().All(result => result.Passed))
        {
            faults.Add("the starting state passes already");
        }

        faults.AddRange(rehearsal.CheckAnswer(lab.Answer).Where(result => !result.Passed).Select(result => $"the model answer fails {Quote(result)}"));
        foreach (var (index, answer) in lab.TooBroad.Index())
        {
            var failed = rehearsal.CheckAnswer(answer).Where(result => !result.Passed).ToList();
            if (failed.Find(result => result.Expect == LabCheckInfo.Allow) is { } lacking)
            {
                faults.Add($"item {index + 1} of `tooBroad` is too narrow: it fails {Quote(lacking)}");
            }
            else if (failed.Count == 0)
            {
                faults.Add($"item {index + 1} of `tooBroad` passes every check; it allows no more than the ceiling");
            }
        }

        return faults;
    }

    private static string Quote(LabCheckResult result) => $"\"{result.What}\": {result.Summary}";
}
