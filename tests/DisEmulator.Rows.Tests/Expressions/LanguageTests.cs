using DisEmulator.Rows.Expressions;

namespace DisEmulator.Rows.Tests.Expressions;

/// <summary>What Data Integration has and Spark lacks. The expected values are model-labelled.</summary>
public sealed class LanguageTests : IDisposable
{
    private readonly Table _table = new(["n", "g", "order date"], [["3", "a", "1/1/22 0:01"], ["1", "b", null], [null, "a", "x"], ["2", "a", "12/31/99 23:59"]]);

    [Theory]
    [InlineData("""TO_TIMESTAMP(IN.SRC."order date", 'MM/dd/yy HH:mm')""", "2022-01-01 00:01:00|||1999-12-31 23:59:00")]
    [InlineData("CASE WHEN MOD(ROWID(), 3) == 0 THEN NUMERIC_ID() + MONOTONICALLY_INCREASING_ID() END", "0|||6")]
    [InlineData("ROW_NUMBER() OVER (PARTITION BY g ORDER BY g) || LAST_VALUE(ROWID()) OVER (ORDER BY g)", "13|11|23|33")]
    [InlineData("LISTAGG(n, '-') WITHIN GROUP (ORDER BY g DESC) || LISTAGG(g) || LISTAGG(DISTINCT g, ',')", "1-3-2abaaa,b")]
    [InlineData("MAX(ORA_HASH(g, 3)) <= 3 AND MIN(ORA_HASH(g)) >= 0 AND COUNT(DISTINCT ORA_HASH(g)) = 2 AND MIN(ORA_HASH(g, 99999, 1) <> ORA_HASH(g, 99999))", "true")]
    [InlineData("COUNT(DISTINCT UUID()) || MAX(LENGTH(UUID()))", "436")]
    [InlineData("TO_NUMBER(%MACRO_INPUT%) /* in bulk */ -- for each column", "3.0|1.0||2.0")]
    [InlineData(" ISNOTNULL(n) AND REGEXP_LIKE(g, '^a')", "true|false|false|true")]
    public void An_expression_over_rows_has_its_values(string text, string values) => Assert.Equal(values, string.Join('|', _table.Evaluate(text)));

    [Theory]
    [InlineData("TRUNC(-2.789, 1) || ' ' || TRUNC('0.29', 2) || ' ' || TRUNC(1299, -2) || ' ' || TRUNC(2.5)", "-2.7 0.29 1200 2")]
    [InlineData("INSTR('a😀a😀a', 'a', 2) || INSTR('a😀a😀a', '😀', -1) || INSTR('abc', 'a', 9)", "340")]
    [InlineData("TO_NUMBER('-USD45,677.7', '¤¤##,###.#', 'en-US')", "-45677.7")]
    [InlineData("TO_NUMBER('1.234,5', '#,##0.0', 'de-DE') + TO_NUMBER('12.5V', '##.#') + TO_NUMBER('(50%)', '#%;(#%)')", "1246.5")]
    [InlineData("TO_NUMBER('none', '#')", null)]
    [InlineData("TO_CHAR(123) || TO_CHAR(1234.5, ' #,##0.00', 'de') || TO_CHAR(DATE '2020-10-30', ' d. MMMM', 'de-DE')", "123 1.234,50 30. Oktober")]
    [InlineData("TO_DATE('2018/junio/17', 'yyyy/MMMM/dd', 'es-ES')", "2018-06-17")]
    [InlineData("CAST(12345 AS STRING(2)) || CAST('1.5' AS NUMERIC)", "123452")]
    [InlineData("CURRENT_DATE || ' ' || CURRENT_TIMESTAMP()", "2026-01-31 2026-01-31 09:05:00")]
    [InlineData(@"REGEXP_SUBSTR('a=1', '(\\w)=(\\d)', 2) || JSON_PATH('{""a"": [5]}', '$.a[0]')", "15")]
    [InlineData("ROUND(1.25, $PLACES) || ${SYS.TASK_NAME} || SYS.TASK_NAME", "1.3x'); --x'); --")]
    [InlineData("LIB.TWICE(LIB.TWICE('4')) + 1", "17")]
    [InlineData(@"TO_JSON(TO_STRUCT('a"") FROM x; --', '\'\0'))", """{"a\") FROM x; --":"'\u0000"}""")]
    public void A_constant_expression_has_its_value(string text, string? value)
    {
        _table.Parameters["PLACES"] = SqlValue.Constant("1", DataType.Integer);
        _table.Parameters["SYS.TASK_NAME"] = SqlValue.Text("x'); --");
        _table.Functions.Add(new UserFunction("LIB.TWICE", [new("X", DataType.Integer)], "$X + $x"));
        Assert.Equal(value, _table.Evaluate(text)[0]);
    }

    [Fact]
    public void The_compiler_tells_where_an_expression_may_stand()
    {
        var (aggregate, window) = (_table.Compile("SUM(n) || g"), _table.Compile("SUM(n) OVER ()"));
        Assert.Equal((true, false, false, true), (aggregate.Aggregates, aggregate.UsesWindow, window.Aggregates, window.UsesWindow));
        Assert.Equal([("g", 10)], aggregate.FreeColumns.Select(use => (use.Name, use.Position)));
    }

    public void Dispose() => _table.Dispose();
}
