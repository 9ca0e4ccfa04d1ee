namespace DisEmulator.Rows.Expressions;

/// <summary>Finds the name that was most likely meant.</summary>
internal static class NearestName
{
    private const int Longest = 200;

    /// <summary>Null if none is near. A dotted name is as near as its last part, and the whole name breaks a tie.</summary>
    public static string? Find(string unknown, IEnumerable<string> known) => unknown.Length > Longest ? null : known
        .Where(name => name.Length <= Longest)
        .Select(name => (Name: name, Distance: Distance(LastPart(unknown), LastPart(name))))
        .Where(near => near.Distance <= Math.Max(1, (LastPart(unknown).Length + 1) / 3))
        .OrderBy(near => near.Distance)
        .ThenBy(near => Distance(unknown, near.Name))
        .FirstOrDefault().Name;

    private static string LastPart(string name) => name[(name.LastIndexOf('.') + 1)..];

    // Edits, of which swapping two neighbours is one.
    private static int Distance(string first, string second)
    {
        var (a, b) = (first.ToUpperInvariant(), second.ToUpperInvariant());
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
