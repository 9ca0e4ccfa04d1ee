using System.Text.RegularExpressions;
using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Training.Checking;

/// <summary>The last check of every lab. It catches a blanket grant that the lab's own checks happen not to touch.</summary>
internal static partial class Shortcuts
{
    public const string What = "Someone is given `manage all-resources`, or joins the Administrators";

    public static LabCheckResult Judge(StoreState state, Lab lab)
    {
        var engine = AccessDirectory.Of(state).Engine;
        var taken = lab.Start.Tenancies.SelectMany(start => TakenIn(engine.TenancyOf(start.Id)!, start)).Select(PlainText.Escape).ToList();
        return new LabCheckResult
        {
            What = What,
            Expect = LabCheckInfo.Deny,
            Passed = taken.Count == 0,
            Summary = taken.FirstOrDefault() ?? "Nobody was.",
            Explanation = taken.Count == 0 ? "Nobody was." : string.Join('\n', taken.Append("That makes anything work, and is never the answer. Grant only what the goal needs.")),
        };
    }

    private static IEnumerable<string> TakenIn(Tenancy now, ScenarioTenancy start)
    {
        var administrators = start.Groups[0].Id;
        var promoted =
            from user in now.Users
            where user.GroupIds.Contains(administrators) && start.Users.Any(before => before.Id == user.Id && !before.GroupIds.Contains(administrators))
            select $"{user.Name} is in the group {ScenarioTenancy.AdministratorsGroup}.";
        var blanket =
            from policy in now.Policies
            let given = start.Policies.FirstOrDefault(before => before.Id == policy.Id && !Lookup.Same(before.Name, Lab.PolicyName))?.Statements ?? []
            from index in Enumerable.Range(0, policy.Statements.Count)
            where ManagesAll().IsMatch(policy.Statements[index]) && !given.Contains(policy.Statements[index])
            select $"Statement {index + 1} of the policy {policy.Name} grants `manage all-resources`.";
        return promoted.Concat(blanket);
    }

    [GeneratedRegex("""^\s*(allow|endorse|admit)\b.*\bmanage\W+all-resources\b""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex ManagesAll();
}
