using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>Recognizes files that have statements inside another language, where reading them line by line would give only noise.</summary>
internal static partial class ForeignText
{
    /// <summary>What the text is, and how to get at its statements; null if it may be plain statements.</summary>
    public static StatementFileError? Describe(LineIndex lines)
    {
        var match = Signs().Match(lines.Text);
        var message = !match.Success ? null
            : match.Groups["plan"].Success ? "this is Terraform's plan as text; save the plan with `terraform plan -out=PLAN`, and give the output of `terraform show -json PLAN`"
            : match.Groups["terraform"].Success ? "this is a Terraform configuration, whose statements only Terraform can work out; "
                + "run `terraform plan -out=PLAN`, and give the output of `terraform show -json PLAN`"
            : match.Groups["table"].Success ? "this is a table that the OCI CLI printed; run the command again with `--output json`"
            : match.Groups["yaml"].Success ? "this is YAML; give the statements alone, one on each line, without their `- `"
            : "this is a command of the OCI CLI; give what `oci iam policy list` prints, or the statements alone";
        return message is null ? null : new StatementFileError(lines.Locate(match.Groups["start"].Index), message);
    }

    [GeneratedRegex(
        """
        ^[ \t]*(?<start>
            (?<plan>Terraform[ ](?:will[ ]perform|used[ ]the[ ]selected)|[+~-][ ]resource[ ]")
          | (?<terraform>(?:resource|data|module|variable|provider|output)[ \t]+"[\w-]+"[ \t]*["{]|(?:locals|terraform)[ \t]*\{|[\w-]+[ \t]*=[ \t]*[\[{"])
          | (?<table>\+-{3})
          | (?<yaml>(?:policies|statements):[ \t]*\r?$)
          | (?:\$[ ])?oci[ ]iam[ ])
        """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Signs();
}
