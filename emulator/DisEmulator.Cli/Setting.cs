using System.CommandLine;

namespace DisEmulator.Cli;

/// <summary>Flags that an environment variable can set too: <c>--data-dir</c> is <c>DIS_EMULATOR_DATA_DIR</c>. The flag wins.</summary>
internal static class Setting
{
    public static string VariableOf(Option option) => "DIS_EMULATOR_" + option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();

    public static string? Text(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) ?? FromEnvironment(option);

    /// <summary>Null if it is not set.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="option">The flag.</param>
    /// <param name="parse">Gives null for a text that it cannot read.</param>
    /// <param name="expected">Follows "must be" in the error.</param>
    public static T? Parsed<T>(this ParseResult parsed, Option<string> option, Func<string, T?> parse, string expected) =>
        parsed.Text(option) is { } text ? parse(text) ?? throw Invalid(parsed, option, text, expected) : default;

    public static T Choice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>();
        T? Parse(string text) => names.Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, ignoreCase: true) : null;
        return parsed.Parsed(option, Parse, string.Join(" or ", names).ToLowerInvariant()) ?? default;
    }

    public static bool Flag(this ParseResult parsed, Option<bool> option) => IsGiven(parsed, option)
        ? parsed.GetValue(option)
        : FromEnvironment(option)?.ToLowerInvariant() switch
        {
            null or "0" or "false" or "no" or "off" => false,
            "1" or "true" or "yes" or "on" => true,
            var text => throw Invalid(parsed, option, text, "true or false"),
        };

    /// <summary>The values of a flag that may be repeated; its variable separates them with commas.</summary>
    public static T[] Each<T>(this ParseResult parsed, Option<string[]> option, Func<string, T?> parse, string expected)
    {
        var texts = IsGiven(parsed, option)
            ? parsed.GetValue(option)
            : FromEnvironment(option)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return [.. (texts ?? []).Select(text => parse(text) ?? throw Invalid(parsed, option, text, expected))];
    }

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static string? FromEnvironment(Option option) => Environment.GetEnvironmentVariable(VariableOf(option)) is { Length: > 0 } text ? text : null;

    private static CommandException Invalid(ParseResult parsed, Option option, string text, string expected) =>
        new($"{(IsGiven(parsed, option) ? option.Name : VariableOf(option))} must be {expected}, not '{text}'.");
}
