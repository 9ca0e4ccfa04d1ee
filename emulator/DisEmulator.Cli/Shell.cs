namespace DisEmulator.Cli;

internal static class Shell
{
    /// <summary>One word of a POSIX shell that stands for exactly this text.</summary>
    public static string Quote(string text) => text.Length > 0 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./:@".Contains(letter))
        ? text
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
