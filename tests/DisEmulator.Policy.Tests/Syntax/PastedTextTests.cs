namespace DisEmulator.Policy.Tests.Syntax;

public sealed class PastedTextTests
{
    private const string Read = "allow group a to read dis-family in tenancy";

    [Theory]
    [InlineData(Read + " // audit", Read)]
    [InlineData(Read + "//it's for {audit, 'x", Read)]
    [InlineData("// why\nallow group a // who\r\n to read dis-family in tenancy //", Read)]
    [InlineData(Read + " where all {a.b = 'http://x', // one\n c.d = /y*/}// two", Read + " where all {a.b = 'http://x', c.d = /y*/}")]
    [InlineData(Read + " where a.b = /x/// why", Read + " where a.b = /x/")]
    [InlineData(Read + " where a.b = // which\n 'x'", Read + " where a.b = 'x'")]
    [InlineData(Read + " where a.b = //", Read + " where a.b = //")]
    [InlineData(Read + " where any {a.b in (//, 'x'), c.d != // }", Read + " where any {a.b in (//, 'x'), c.d != //}")]
    public void A_comment_means_nothing_and_an_empty_pattern_is_none(string text, string meaning)
    {
        Assert.Equal(meaning, StatementPrinter.Print(StatementParser.Parse(text).Statement!));
        Assert.Equal(meaning, StatementPrinter.Print(StatementParser.Parse(Assert.Single(StatementFile.Parse(text).Statements).Text).Statement!));
    }

    [Fact]
    public void A_comment_in_a_file_stays_in_its_statement_and_joins_no_other() => Assert.Equal(
        [Read + " // open to {all, and", Read],
        StatementFile.Parse($"{Read} // open to {{all, and\n// alone\n{Read} # dropped").Statements.Select(statement => statement.Text));

    [Theory]
    [InlineData("- " + Read, "bullet")]
    [InlineData("\u2022\t" + Read, "bullet")]
    [InlineData("  * `" + Read + "`", "and the quotes")]
    [InlineData("12. " + Read, "number")]
    [InlineData("(a) " + Read, "number")]
    [InlineData("\"" + Read + "\",", "in quotes")]
    [InlineData("'" + Read + "'", "in quotes")]
    [InlineData("\u201C" + Read + "\u201D", "in quotes")]
    [InlineData(Read + ";", "semicolon")]
    [InlineData(Read + ",", "comma")]
    [InlineData(Read + " -- audit", "`//`")]
    public void What_surrounds_a_pasted_statement_is_named_once_on_each_line(string line, string cause)
    {
        var findings = PolicyLinter.Lint([.. StatementFile.Parse($"{line}\n{line}").Statements.Select(statement => statement.Text)]);

        Assert.Equal([0, 1], findings.Select(finding => finding.Index.Statement));
        Assert.All(findings, finding => Assert.Contains(cause, $"{finding.Message} {finding.Help}", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("# policies\nresource \"oci_identity_policy\" \"p\" {\n  statements = [\"" + Read + "\"]\n}", 2, "Terraform configuration")]
    [InlineData("locals {\n}", 1, "terraform show -json")]
    [InlineData("statements = [\n\"" + Read + "\"]", 1, "Terraform configuration")]
    [InlineData("Terraform will perform the following actions:", 1, "plan as text")]
    [InlineData("+------+\n| name |", 1, "--output json")]
    [InlineData("name: p\nstatements:\n  - " + Read, 2, "YAML")]
    [InlineData("oci iam policy create --statements '[\"" + Read + "\"]'", 1, "command of the OCI CLI")]
    public void A_file_in_another_language_gets_one_error_that_says_what_it_is(string text, int line, string cause)
    {
        var error = StatementFile.Parse(text).Error!;

        Assert.Equal(line, error.Position.Line);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
