namespace DisEmulator.Policy.Tests.Syntax;

public sealed class StatementParserTests
{
    private const string Where = "allow any-user to read buckets in tenancy where ";

    [Theory]
    [InlineData("ALLOW\tGROUP a.b,'Dom'/'x y'\r\nTO Use DIS-Family IN COMPARTMENT 'a':b", "allow group a.b, Dom/'x y' to use DIS-Family in compartment a:b")]
    [InlineData("allow dynamic-group id a,id b{X,Y}in compartment id c", "allow dynamic-group id a, id b to {X, Y} in compartment id c")]
    [InlineData("allow group id to read x in compartment id", "allow group 'id' to read x in compartment 'id'")]
    [InlineData("allow resource vrp Name to {X} in tenancy", null)]
    [InlineData("define dynamic-group g as ocid1.x", null)]
    [InlineData("deny endorse service a, b to read x in compartment a:b of tenancy t", null)]
    [InlineData("deny admit any-group of any-tenancy to read x in tenancy", null)]
    [InlineData("endorse group g to associate peers in compartment c with peers in tenancy t", null)]
    [InlineData("admit group g of tenancy t to associate peers in tenancy t with peers in tenancy where a.b", null)]
    [InlineData(Where + "ANY (a.b! = 'x',!c.d)", Where + "any {a.b != 'x', not c.d}")]
    [InlineData(Where + "all{a.b not in('x',/y*/,target.z),any{c.tag.n:s.k@1=''}}", Where + "all {a.b not in ('x', /y*/, target.z), any {c.tag.n:s.k@1 = ''}}")]
    [InlineData(Where + "any {sets-intersect(target.a, ('x', 'y')), a.b between '1' and '2', a.b = 'it\u2019s'}", null)]
    public void A_statement_is_read_and_printed_in_one_spelling(string text, string? printed)
    {
        var parsed = StatementParser.Parse(text);
        Assert.Null(parsed.Error);
        Assert.Equal(printed ?? text, StatementPrinter.Print(parsed.Statement!));
    }

    [Theory]
    [InlineData("[alow] group a to read x in tenancy", "did you mean `allow`?")]
    [InlineData("allow [user] a to read x in tenancy", "request.user.id")]
    [InlineData("allow group [to] read x in tenancy", "expected the name of a group")]
    [InlineData("allow group data [team] to read x in tenancy", "needs single quotes")]
    [InlineData("allow group a [read] x in tenancy", "put `to` before the verb")]
    [InlineData("allow group a to [mange] x in tenancy", "did you mean `manage`?")]
    [InlineData("allow group a to [BUCKET_READ] in tenancy", "stand in braces")]
    [InlineData("allow group a to read[,] use x in tenancy", "one verb")]
    [InlineData("allow group a to read [in] tenancy", "expected a resource type")]
    [InlineData("allow group a to read x[,] y in tenancy", "one resource type")]
    [InlineData("allow group a to read x[]  ", "add `in tenancy`")]
    [InlineData("allow group a to read x in [dev]", "write `compartment` before")]
    [InlineData("allow group a to read x in compartment [where] a.b", "expected the name of a compartment")]
    [InlineData("allow group a to read x in compartment a[/]b", "colons")]
    [InlineData("allow group a to read x in compartment [<name>]", "placeholder")]
    [InlineData("allow group a to read x in tenancy [allow] group b", "a line of its own")]
    [InlineData("admit group a of [any-tenancy] to read x in tenancy", "only `any-user` and `any-group`")]
    [InlineData("endorse group a to read x in tenancy[]", "the alias of a tenancy")]
    [InlineData("allow[\u00A0]group a to read x in tenancy", "no-break space (U+00A0)")]
    [InlineData("allow group a to read dis[\u2013]family in tenancy", "en dash")]
    [InlineData(Where + "a.b = [\u2018]x\u2019", "left single quotation mark (U+2018)")]
    [InlineData(Where + "a.b = 'x[\u2019]", "right single quotation mark (U+2019)")]
    [InlineData(Where + "all {a.b = 'x[\u2019], c.d = 'y'}", "right single quotation mark (U+2019)")]
    [InlineData(Where + "a.b = [\"]x\"", "single quotes")]
    [InlineData(Where + "a.b = [GetTask]", "write `'GetTask'`")]
    [InlineData(Where + "a.b =[=] 'x'", "single `=`")]
    [InlineData(Where + "a.b = ['x]", "never closed")]
    [InlineData(Where + "a.b = 'x' [and] c.d = 'y'", "all {first, second}")]
    [InlineData(Where + "any {a.b = 'x'[]", "expected `,` or `}`")]
    [InlineData(Where + "any {[}]", "expected a variable")]
    public void An_error_marks_its_place_and_helps(string marked, string words)
    {
        var (start, end) = (marked.IndexOf('['), marked.IndexOf(']') - 1);
        var error = StatementParser.Parse(marked.Remove(start, 1).Remove(end, 1)).Error!;
        Assert.Contains(words, error.MessageWithHelp, StringComparison.Ordinal);
        Assert.Equal(new TextSpan(start, end - start), error.Span);
    }

    [Fact]
    public void Nesting_and_length_have_limits()
    {
        static Diagnostic? Nested(int depth) => StatementParser.Parse($"{Where}{string.Concat(Enumerable.Repeat("any{", depth))}a.b{new string('}', depth)}").Error;
        Assert.Null(Nested(PolicyLimits.ConditionNesting));
        Assert.Contains("nested more than", Nested(10_000)!.Message, StringComparison.Ordinal);
        Assert.Null(StatementParser.Parse($"{Where}a.b".PadRight(PolicyLimits.StatementLength)).Error);
        Assert.Contains("the limit is", StatementParser.Parse($"{Where}a.b".PadRight(PolicyLimits.StatementLength + 1)).Error!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Invisible_characters_are_spelt_out_and_others_are_kept() =>
        Assert.Equal(@"a\n\u001B[2J\u202E\uD800 " + "é😀", PlainText.Escape("a\n\u001B[2J\u202E\uD800 é😀"));
}
