namespace DisEmulator.Policy.Tests.Advice;

public sealed class StatementFileTests
{
    private const string Read = "allow group a to read buckets in tenancy";
    private const string Use = "allow group b to use dis-family in compartment data where any {request.operation = 'Get #1', x != /a #/}";

    private static string[] Split(string text) => [.. StatementFile.Parse(text).Statements.Select(statement => statement.Text)];

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Comments_and_blank_lines_are_dropped_whatever_ends_a_line(string end)
    {
        var text = string.Join(end, "\uFEFF# Ana's policy", "", $"  {Read}  # it's fine", " \t", Use, "");

        Assert.Equal([Read, Use], Split(text));
        Assert.Equal(new LinePosition(3, 3), StatementFile.Parse(text).Statements[0].Start);
    }

    [Theory]
    [InlineData($"// exported\n[\"{Read}\"]", 3)]
    [InlineData($"```json\r\n[\"{Read}\"]\r\n```", 3)]
    [InlineData($"```\n{Read}\n```\n", 1)]
    public void A_heading_comment_and_Markdown_fences_are_skipped(string text, int column)
    {
        var statement = Assert.Single(StatementFile.Parse(text).Statements);

        Assert.Equal((Read, new LinePosition(2, column)), (statement.Text, statement.Start));
    }

    [Theory]
    [InlineData("allow group a, b to use dis-family in compartment data where all {a.b = 'x', any {c.d in ('y', 'z'), not e.f}}")]
    [InlineData("deny admit group g of tenancy t to read objects in compartment id ocid1.compartment.oc1..a")]
    [InlineData("endorse any-user to {OBJECT_READ} in tenancy other where request.utc-timestamp.time-of-day between '1' and '2'")]
    [InlineData("define tenancy t as ocid1.tenancy.oc1..a")]
    public void A_statement_may_be_broken_at_any_blank(string statement)
    {
        var blanks = Enumerable.Range(0, statement.Length).Where(i => statement[i] == ' ');
        var layouts = blanks.Select(i => $"{statement[..i]}\n{statement[(i + 1)..]}").Append(statement.Replace(" ", " # c\n\n"));

        Assert.All(layouts, layout => Assert.Equal([Read, statement, Read], Split($"{Read}\n{layout}\n{Read}")));
    }

    [Theory]
    [InlineData("alow group a to read buckets in tenancy")]
    [InlineData("allow group a to read buckets in tenancy where all {a = 'x'")]
    [InlineData("allow group a to read buckets in compartment")]
    [InlineData("allow group a to read buckets in compartment dev#2")]
    [InlineData("\u00A0allow group a to read buckets in tenancy")]
    [InlineData("some stray words")]
    public void A_faulty_statement_leaves_its_neighbours_alone(string faulty) =>
        Assert.Equal([Read, faulty, Read], Split($"{Read}\n{faulty}\n{Read}"));

    [Theory]
    [InlineData("""["A", "B"]""")]
    [InlineData("""[["A"], ["B"]]""")]
    [InlineData("""{"data": {"freeform-tags": {"statements": "x"}, "statements": ["A", "B"]}, "etag": "1"}""")]
    [InlineData("""{"data": [{"statements": ["A"]}, {"statements": ["B"]}], "opc-next-page": "x"}""")]
    [InlineData("""[{"name": "p", "statements": ["A", "B",]}]""")]
    public void Json_is_read_in_each_shape_that_the_cli_prints(string json) => Assert.Equal(["A", "B"], Split(json));

    [Fact]
    public void A_character_is_traced_through_joined_lines_and_json_escapes()
    {
        var plain = StatementFile.Parse("allow group a # who\r\n    to reed buckets").Statements[0];
        var json = StatementFile.Parse("{\"name\": \"é\",\n \"statements\": [\"é \\u0027\\t reed\"]}").Statements[0];

        Assert.Equal(new LinePosition(2, 8), plain.Locate(plain.Text.IndexOf("reed", StringComparison.Ordinal)));
        Assert.Equal(new LinePosition(2, 29), json.Locate(json.Text.IndexOf("reed", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("[\"A\"\r\"B\"]", 2, "invalid JSON")]
    [InlineData("[\n\u201CA\u201D]", 2, "U+201C")]
    [InlineData("[\"A\",\n 3]", 2, "array of strings")]
    [InlineData("{\"policy\": 1}", 1, "no `statements`")]
    [InlineData("[\"\\ud800\"]", 1, "surrogate")]
    [InlineData("[\"A\"]\n[\"B\"]", 2, "invalid JSON")]
    public void Json_that_holds_no_policy_is_an_error_and_gives_no_statements(string json, int line, string cause)
    {
        var file = StatementFile.Parse(json);

        Assert.Empty(file.Statements);
        Assert.Equal(line, file.Error!.Position.Line);
        Assert.Contains(cause, file.Error.Message);
    }

    [Fact]
    public void Any_text_is_split_without_a_crash_and_each_statement_starts_where_it_says()
    {
        string[] pieces = ["[", "]", "{", "}", "\"", "\"statements\":", ",", "\n", "\r", " ", "#", "'", "é", "allow", "in", "x"];
        var random = new Random(1);
        for (var i = 0; i < 3000; i++)
        {
            var file = StatementFile.Parse(string.Concat(random.GetItems(pieces, random.Next(20))));

            Assert.All(file.Statements.Where(s => s.Text != ""), s => Assert.Equal(s.Text[0], file.Line(s.Start.Line)[s.Start.Column - 1]));
        }
    }
}
