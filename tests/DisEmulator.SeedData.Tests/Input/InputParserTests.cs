namespace DisEmulator.SeedData.Tests;

public class InputParserTests
{
    [Fact]
    public void Scalars_stay_as_they_were_written() => Assert.Equal(
        ["no", "007", "1e3", "2025-01-02", "null", null, null],
        Parse("[no, 007, 1e3, 2025-01-02, 'null', null, ~]").Items!.Select(item => item.Scalar));

    [Fact]
    public void Json_with_tabs_and_escapes_is_read() =>
        Assert.Equal("a/b 🙂", Parse("{\n\t\"k\":\t\"a\\/b \\ud83d\\ude42\"\n}").Entries![0].Value.Scalar);

    [Fact]
    public void A_merge_fills_in_only_the_keys_that_are_absent()
    {
        var merged = Parse("- &base {a: 1, b: 2}\n- {<<: *base, b: 3}").Items![1].AsMap("it", "a", "b")!;

        Assert.Equal((1, 3), (merged.Integer("a"), merged.Integer("b")));
    }

    [Theory]
    [InlineData("k: abc X", 1, 8)]
    [InlineData("k: 'abc X'", 1, 9)]
    [InlineData("k: \"🙂\"\nj: |\n  one\n   two X\n", 4, 8)]
    [InlineData("k: one two\n  three X four\n", 2, 9)]
    [InlineData("k: >-\n  one two\n  three X four\n", 3, 9)]
    [InlineData("k: 'it''s X'", 1, 11)]
    [InlineData("k: \"a\\tb X\"", 1, 4)]
    public void A_character_of_a_scalar_is_traced_to_its_place(string text, int line, int column)
    {
        var node = Parse(text).Entries![^1].Value;

        Assert.Equal(new Place("f", line, column), node.PlaceOf(node.Scalar!.IndexOf('X', StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("a: 1\nb: 2\na: 3", "f:3:1: the key `a` is given twice; the first is on line 1")]
    [InlineData("a: 1\n---\nb: 2", "f:3:1: a second document starts here")]
    [InlineData("a: &x [*x]", "f:1:8: no anchor `&x` is complete before this alias")]
    [InlineData("a: !include other.yaml", "f:1:4: the YAML tag `!include` has no meaning here")]
    [InlineData("a:\n\t- 1", "indent with spaces, not tabs")]
    [InlineData("a: 1\nb:\n\t- 1", "f:3:1:")]
    [InlineData("```yaml\na: 1\n```", "remove the Markdown fence")]
    [InlineData("// Ours\n{\n  \"a\": 1\n}", "a comment starts with `#`")]
    [InlineData("seed:\u00a07\n\ntenancies: [a]", "no-break space")]
    [InlineData("a: [allow ${group:x} y]", "put double quotes around text that holds `${...}`")]
    [InlineData("a: [1, 2\nb: 3", "this is not valid YAML or JSON")]
    [InlineData("{[a]: 1}", "f:1:2: a key must be text, but it is a list")]
    public void A_broken_document_is_refused_with_its_cause(string text, string message) =>
        Assert.Contains(message, Assert.Single(Scenarios.Mistakes(() => Parse(text))));

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("limit of 64 levels", Assert.Single(Scenarios.Mistakes(() => Parse(new string('[', 100_000)))));

    [Fact]
    public void Nesting_through_aliases_counts_as_nesting()
    {
        var text = "- &a0 x\n" + string.Concat(Enumerable.Range(1, 100).Select(i => $"- &a{i} [*a{i - 1}]\n"));

        Assert.Contains("limit of 64 levels", Assert.Single(Scenarios.Mistakes(() => Parse(text))));
    }

    [Theory]
    [InlineData(1, "limit of 500,000 values")]
    [InlineData(10_000, "limit of 33,554,432 characters")]
    public void Aliases_that_multiply_are_refused(int length, string message)
    {
        var levels = Enumerable.Range(1, 20).Select(i => $"- &a{i} {Scenarios.Many(9, _ => $"*a{i - 1}")}\n");

        Assert.Contains(message, Assert.Single(Scenarios.Mistakes(() => Parse($"- &a0 {new string('x', length)}\n{string.Concat(levels)}"))));
    }

    [Fact]
    public void A_message_never_holds_a_control_character() =>
        Assert.Equal("f:1:1: `a<U+001B>[2J<U+00A0>`", new Mistake("f", 1, 1, Wording.Quote("a\u001b[2J\u00a0")).ToString());

    private static InputNode Parse(string text)
    {
        var mistakes = new MistakeList();
        var root = InputParser.Parse(text, "f", mistakes);
        mistakes.ThrowIfAny();
        return root;
    }
}
