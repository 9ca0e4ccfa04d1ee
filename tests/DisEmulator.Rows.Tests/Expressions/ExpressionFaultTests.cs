using CsCheck;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Expressions.Functions;
using DuckDB.NET.Data;

namespace DisEmulator.Rows.Tests.Expressions;

public sealed class ExpressionFaultTests : IDisposable
{
    private readonly Table _table = new(["amount", "name"], [["4", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!"]]);

    [Theory]
    [InlineData("amount >= AND ((", "expected a value, but found 'AND' at character 11")]
    [InlineData("1 + IN.SRC.amuont", "there is no column IN.SRC.amuont at character 5 (did you mean IN.SRC.amount?)")]
    [InlineData("TO_STRUCT('city', 1).cty", "the struct has no member cty at character 21 (did you mean city?)")]
    [InlineData("$LIMT", "there is no parameter LIMT at character 1 (did you mean LIMIT?)")]
    [InlineData("UPPER(name, 2)", "there is no UPPER with 2 arguments: it takes 1 at character 1")]
    [InlineData("TRUE AND name", "expected true or false, but found a value of type string at character 10")]
    [InlineData("CURRENT_DATE > 5", "date cannot be compared with int at character 14")]
    [InlineData("ROUND(1.5, amount)", "argument 2 of ROUND must be a constant whole number at character 12")]
    [InlineData("SUM(MAX(amount))", "MAX cannot be used inside an aggregate function at character 5")]
    [InlineData("RANK()", "RANK needs an OVER clause at character 1")]
    [InlineData("TO_DATE(name, 'yyyy-qq')", "the date pattern 'yyyy-qq' has the unknown field 'qq' at character 15")]
    [InlineData("REGEXP_SUBSTR(name, '(a')", "the regular expression '(a' is malformed: a group is not closed at character 21")]
    [InlineData("FORMAT_NUMBER(1, '0#')", "the number pattern '0#' is malformed at character 18")]
    [InlineData("1 + LOOP(1)", "in the function LOOP, the function LOOP calls itself, or lies more than 16 calls deep at character 1; it is called at character 5")]
    public void A_wrong_expression_is_named_with_its_cause_and_its_position(string text, string detail)
    {
        _table.Parameters["LIMIT"] = SqlValue.Whole(1);
        _table.Functions.Add(new UserFunction("LOOP", [new("X")], "LOOP($X)"));
        var fault = Assert.Throws<ExpressionException>(() => _table.Compile(text));
        Assert.Equal((detail, false), (fault.Detail, fault.IsUnsupported));
    }

    [Theory]
    [InlineData("SOUNDEX(name)", "the function SOUNDEX at character 1")]
    [InlineData("1 || uper(name)", "the function UPER at character 6 (did you mean UPPER?)")]
    [InlineData("DATEADD(DAY, 1, name)", "the function DATEADD")]
    [InlineData("CAST(name AS GEOMETRY)", "the type GEOMETRY")]
    [InlineData("amount IN (SELECT 1)", "subqueries")]
    [InlineData("CURRENT_DATE - CURRENT_DATE", "intervals")]
    [InlineData("DATE_FORMAT(name, 'EEE', 'fi-FI')", "of the locale 'fi-FI'")]
    [InlineData(@"name RLIKE '\\p{IsGreek}'", "the class 'IsGreek'")]
    public void What_only_the_emulator_lacks_is_told_apart(string text, string lack)
    {
        var fault = Assert.Throws<ExpressionException>(() => _table.Compile(text));
        Assert.True(fault.IsUnsupported);
        Assert.Contains(lack, fault.Detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SOUNDEX(nmae)")]
    [InlineData("SOUNDEX(name) || nmae")]
    public void An_unknown_function_hides_no_wrong_column(string text) =>
        Assert.StartsWith("there is no column nmae", Assert.Throws<ExpressionException>(() => _table.Compile(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("(", ")", 5_000, "nested more than 128 deep")]
    [InlineData("", " + 1", 20_000, "more than 20000 words")]
    [InlineData("", " + 1", 1_000, "too large")]
    [InlineData("NULLIF(amount + 1, ", ")", 40, "too large")]
    [InlineData("TWICE(", ")", 40, "too large")]
    [InlineData("TRANSFORM(TO_ARRAY(", "), x -> TO_STRUCT('a', x, 'b', x))", 40, "too large")]
    public void An_expression_that_would_grow_without_bound_is_refused(string before, string after, int times, string cause)
    {
        _table.Functions.Add(new UserFunction("TWICE", [new("X")], "$X || $X"));
        Assert.Contains(cause, Assert.Throws<ExpressionException>(() => _table.Compile(Nest(before, after, times))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ROUND(", " + 1, 2)", 30, "34.0")]
    [InlineData("NULLIF(", ", 1)", 60, "4")]
    [InlineData("", " || ''", 2_000, "4")]
    public void An_operand_that_is_used_twice_is_written_once_and_a_chain_stays_flat(string before, string after, int times, string value) =>
        Assert.Equal([value], _table.Evaluate(Nest(before, after, times)));

    [Theory]
    [InlineData(@"name RLIKE '^(\\w+)+\\1\\d$'", "took more than 2 seconds")]
    [InlineData("LPAD(name, 2000000000, 'x')", "longer than 16000000 characters")]
    [InlineData("REGEXP_REPLACE(name, 'a', '$3')", "has no group 3")]
    public void A_function_that_cannot_finish_fails_the_query_and_says_why(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<DuckDBException>(() => _table.Evaluate(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Any_call_is_refused_by_the_compiler_or_makes_sql_that_duckdb_accepts()
    {
        static Gen<string> Any(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);
        var leaf = Any(
            "amount", "name", "0", "-1", "2.5", "1e300", "9223372036854775807", "''", "'['", "'yyyy'", "NULL", "TRUE", "CURRENT_DATE", "CURRENT_TIMESTAMP",
            "TO_ARRAY(1)", "TO_ARRAY()", "TO_MAP('a', 1)", "TO_STRUCT('a', NULL)", "CAST(name AS BINARY)", "x -> x", "(a, b) -> 1");
        var calls = Gen.Select(Any([.. FunctionTable.Names.Order()]), leaf.Array[0, 3], Any("", "", "", " OVER (ORDER BY name)"), (name, arguments, over) => $"{name}({string.Join(", ", arguments)}){over}");
        var (random, accepted) = (new PCG(1, 1), 0);
        for (var i = 0; i < 3_000; i++)
        {
            var text = calls.Generate(random, null, out _);
            var failure = Record.Exception(() => _table.Evaluate(text));
            accepted += failure is null ? 1 : 0;
            Assert.True(failure is null or ExpressionException or DuckDBException { ErrorType: DuckDB.NET.Native.DuckDBErrorType.InvalidInput or DuckDB.NET.Native.DuckDBErrorType.OutOfRange }, $"{text}: {failure?.Message}");
        }

        Assert.InRange(accepted, 200, 3_000);
    }

    public void Dispose() => _table.Dispose();

    private static string Nest(string before, string after, int times) => $"{string.Concat(Enumerable.Repeat(before, times))}amount{string.Concat(Enumerable.Repeat(after, times))}";
}
