using System.CommandLine;

namespace DisEmulator.Cli;

/// <summary><c>--format text|json</c>.</summary>
internal sealed class FormatOption : Option<string>
{
    public FormatOption()
        : base("--format")
    {
        Description = "Text for people, or JSON for programs.";
        DefaultValueFactory = _ => "text";
        AcceptOnlyFromAmong("text", "json");
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(this) == "json";
}
