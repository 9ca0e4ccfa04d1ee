using System.Text.RegularExpressions;
using DisEmulator.SeedData;

namespace DisEmulator.Training.Checking;

/// <summary>The two ways to make anything work, which fail every lab and are named to the learner.</summary>
internal static partial class Shortcuts
{
    public static List<string> TakenIn(PolicyEngine engine, Lab lab) =>
        [.. lab.Start.Tenancies.SelectMany(start => TakenIn(engine.TenancyOf(start.Id)!, start)).Select(PlainText.Escape)];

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
