namespace DisEmulator.Policy;

/// <summary>Users' text in an explanation: long enough for any OCID, short enough for a terminal.</summary>
internal static class Show
{
    private const int LongestText = 200;
    private const int MostListed = 4;

    public static string Text(string text) => PlainText.Shorten(text, LongestText);

    public static string Value(string value) => $"'{Text(value)}'";

    public static string Values(IReadOnlyList<string> values) => values is [var only] ? Value(only) : $"({List([.. values.Select(Value)])})";

    public static string List(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");
}
