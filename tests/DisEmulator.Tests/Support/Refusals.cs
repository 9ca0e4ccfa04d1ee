namespace DisEmulator.Tests.Support;

internal static class Refusals
{
    /// <summary>The last decision that refused.</summary>
    public static DecisionRecord LastRefusal(this TestCloud cloud) => cloud.Cloud.Decisions.NewestFirst().First(record => !record.IsAllowed);

    /// <summary>The statements that the explanation of the last refusal proposes.</summary>
    public static string[] Fix(this TestCloud cloud) => [.. cloud.LastRefusal().Explain()!.Fixes.SelectMany(fix => fix.Statements)];
}
