using System.CommandLine;

namespace DisEmulator.Cli;

/// <summary><c>--format text|json</c>, and perhaps one more.</summary>
internal sealed class FormatOption : Option<string>
{
    /// <param name="further">A further format and what it is for, such as <c>("sarif", "code scanning")</c>.</param>
    public FormatOption((string Name, string Use)? further = null)
        : base("--format")
    {
        Description = further is var (name, use) ? $"Text for people, JSON for programs, or {name} for {use}." : "Text for people, or JSON for programs.";
        DefaultValueFactory = _ => "text";
        AcceptOnlyFromAmong(further is null ? ["text", "json"] : ["text", "json", further.Value.Name]);
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(this) == "json";
}
