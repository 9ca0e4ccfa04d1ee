namespace DisEmulator.SeedData.Tests;

internal static class Scenarios
{
    public static Scenario Read(string text) => ScenarioReader.ReadText(text, "s.yaml");

    /// <summary>A scenario of the tenancy acme with these members, whose first line is line 3 and whose columns are shifted by 2.</summary>
    public static string Acme(string members) => $"tenancies:\n- name: acme\n  {members.Replace("\n", "\n  ", StringComparison.Ordinal)}\n";

    public static ScenarioTenancy ReadAcme(string members) => Read(Acme(members)).Tenancies[0];

    public static string[] Mistakes(Action read) =>
        [.. Assert.Throws<ScenarioException>(read).Mistakes.Select(mistake => mistake.ToString())];

    public static string[] Mistakes(string text) => Mistakes(() => Read(text));

    public static string Many(int count, Func<int, string> item) => $"[{string.Join(", ", Enumerable.Range(1, count).Select(item))}]";
}
