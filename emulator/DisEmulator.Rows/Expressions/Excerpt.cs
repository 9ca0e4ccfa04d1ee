namespace DisEmulator.Rows.Expressions;

/// <summary>A user's text, cut to a length that suits a message.</summary>
internal static class Excerpt
{
    public static string Of(string text, int longest = 300) =>
        text.Length <= longest ? text : text[..(char.IsLowSurrogate(text[longest]) ? longest - 1 : longest)] + "…";

    public static string Quote(string text) => $"'{Of(text, 60)}'";
}
