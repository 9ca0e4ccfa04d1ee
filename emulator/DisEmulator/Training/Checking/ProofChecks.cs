using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Training.Checking;

/// <summary>The last checks of a lab, which speak of all calls at once: its floor, if it has one, and its ceiling.</summary>
internal static class ProofChecks
{
    private const string Floor = "All else that the goal asks for, also by those who join later";
    private const string Ceiling = "Anything beyond what the goal needs, by anyone, now or later";

    public static IEnumerable<(string What, string Expect)> Of(Lab lab) =>
        new[] { (Floor, LabCheckInfo.Allow), (Ceiling, LabCheckInfo.Deny) }.Skip(lab.Floor is null ? 1 : 0);

    public static IEnumerable<LabCheckResult> Judge(StoreState start, StoreState state, Lab lab)
    {
        var engine = AccessDirectory.Of(state).Engine;
        var proof = new LabProof(lab, AccessDirectory.Of(start).Engine, engine);
        if (lab.Floor is { } floor)
        {
            yield return Result(Floor, LabCheckInfo.Allow, proof.BelowFloor(floor), "It is proved that nothing is missing.");
        }

        var finding = proof.AboveCeiling();
        if (Shortcuts.TakenIn(engine, lab) is [var first, ..] taken)
        {
            const string Advice = "That makes anything work, and is never the answer. Grant only what the goal needs.";
            finding = new($"{first} {finding?.Summary}".TrimEnd(), $"{string.Join('\n', taken.Append(Advice))}\n\n{finding?.Explanation}".TrimEnd());
        }

        yield return Result(Ceiling, LabCheckInfo.Deny, finding, "It is proved that nothing more is allowed.");
    }

    private static LabCheckResult Result(string what, string expect, LabFinding? finding, string proved) =>
        new() { What = what, Expect = expect, Passed = finding is null, Summary = finding?.Summary ?? proved, Explanation = finding?.Explanation ?? proved };
}
