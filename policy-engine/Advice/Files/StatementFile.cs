using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>
/// The statements in a file's text: plain text with blank lines, <c>#</c> comments and statements over several lines, or
/// JSON as the OCI CLI prints policies or as <c>terraform show -json</c> prints a state or a plan. It only splits; the statements are not parsed here.
/// </summary>
public sealed partial class StatementFile
{
    private readonly LineIndex _lines;

    private StatementFile(LineIndex lines, IReadOnlyList<SourcePolicy> policies, StatementFileError? error)
    {
        _lines = lines;
        Policies = policies;
        Statements = [.. policies.SelectMany(policy => policy.Statements)];
        Error = error;
    }

    /// <summary>The statements, by the policy that holds them.</summary>
    public IReadOnlyList<SourcePolicy> Policies { get; }

    /// <summary>All statements, in order. There are none if there is an <see cref="Error"/>.</summary>
    public IReadOnlyList<SourceStatement> Statements { get; }

    /// <summary>Set if the text starts as JSON does, but is malformed or holds no policy; or if it is in another language, such as Terraform's.</summary>
    public StatementFileError? Error { get; }

    /// <summary>The statements of a Terraform plan that are unknown until it is applied, and so are not among <see cref="Statements"/>.</summary>
    public IReadOnlyList<StatementFileError> Unknown { get; private init; } = [];

    /// <summary>Splits text that is already decoded. It never throws for bad text.</summary>
    public static StatementFile Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var lines = new LineIndex(Wrapping().Replace(text.TrimStart('\uFEFF'), Blank));
        if (lines.Text.AsSpan().TrimStart() is not ['{' or '[', ..])
        {
            return ForeignText.Describe(lines) is { } foreign
                ? new StatementFile(lines, [], foreign)
                : new StatementFile(lines, [new SourcePolicy(null, null, PlainStatementReader.Read(lines))], null);
        }

        var (policies, unknown, error) = JsonStatementReader.Read(lines);
        return new StatementFile(lines, policies, error) { Unknown = unknown };
    }

    /// <summary>The text of a line, counted from 1, without its line break.</summary>
    public string Line(int number) => _lines.Line(number).ToString();

    // Blanks keep every position where it was.
    private static string Blank(Match match) => string.Concat(match.Value.Select(character => character is '\r' or '\n' ? character : ' '));

    // Comment lines at the top, which would hide that JSON follows, and the fences of text that was copied from Markdown.
    [GeneratedRegex(@"\A(?>\s*(?:#|//)[^\r\n]*)+|^```\w*(?=[ \t]*\r?$)", RegexOptions.Multiline)]
    private static partial Regex Wrapping();
}
