using System.Text.RegularExpressions;
using CsCheck;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Rows.Expressions.Managed;
using ExpressionException = DisEmulator.Rows.Expressions.ExpressionException;

namespace DisEmulator.Tests.DataIntegration.Runs;

public class ExpressionTests
{
    private static readonly Scope _scope = Scope.Empty(new DateTimeOffset(2030, 1, 31, 9, 5, 0, TimeSpan.Zero)).With(new JsonObject
    {
        ["SYS.RESPONSE_STATUS"] = 201,
        ["BODY"] = """{"id": "a", "n": 2.50, "items": [{"ok": true}, {"ok": false}], "opc-id": ["w"], "a.b": 1}""",
        ["WORD"] = "done",
        ["NOTHING"] = null,
    });

    [Theory]
    [InlineData("SYS.RESPONSE_STATUS >= 200 and sys.response_status < 300", "true")]
    [InlineData("1 + 2 * 3 - -4 / 8 % 3", "7.5")]
    [InlineData("true OR false AND false", "true")]
    [InlineData("NOT 1 = 2 && !false", "true")]
    [InlineData("'${WORD}' == $WORD AND ${SYS.RESPONSE_STATUS} <> '200'", "true")]
    [InlineData("'10' < '9' AND '10' > 9", "true")]
    [InlineData("""'it''s' || "\"" || 1.0""", "it's\"1")]
    [InlineData("NOTHING != 'x'", null)]
    [InlineData("NOTHING AND false", "false")]
    [InlineData("NOTHING OR true", "true")]
    [InlineData("NOT NOTHING", null)]
    [InlineData("1 NOT IN (2, NULL)", null)]
    [InlineData("1 / 0", null)]
    [InlineData("NOTHING IS NULL AND WORD IS NOT NULL AND WORD IN ('x', 'done') AND 2 BETWEEN 1 AND 2", "true")]
    [InlineData(@"WORD LIKE 'd_n%' AND WORD NOT LIKE 'd*' AND 'a%' LIKE 'a\%' AND 'ab' NOT LIKE 'a\%' AND '' LIKE '%'", "true")]
    [InlineData(@"'a\\b' LIKE 'a\\\\%' AND 'a?' LIKE 'a\?' AND 'ab' NOT LIKE 'a?' AND '5%' LIKE '%\%' AND '😀' LIKE '_'", "true")]
    [InlineData("round(1250, -2) + round(-0.125, 2)", "1299.87")]
    [InlineData("substr(WORD, -6, 3) || '|' || substr(WORD, -6) || '|' || substr(WORD, 0, 2) || '|' || substr(WORD, -1)", "d|done|do|e")]
    [InlineData("CASE WORD WHEN 'x' THEN 1 WHEN 'done' THEN 2 END + CASE WHEN false THEN 1 / 'x' ELSE 3 END", "5")]
    [InlineData("CAST(json_path(BODY, '$.id') AS String) == 'a'", "true")]
    [InlineData("JSON_PATH(BODY, 'items[-1].ok')", "false")]
    [InlineData("CAST(json_path(BODY, '$.items[*].ok') AS VARCHAR(20))", "[true,false]")]
    [InlineData("json_path(BODY, '$.opc-id[0]') || json_path(BODY, \"$['a.b']\")", "w1")]
    [InlineData("CAST(json_path(BODY, '$.n') AS INTEGER)", "2")]
    [InlineData("json_path(BODY, '$.items[2].ok')", null)]
    [InlineData("json_path('<html>', '$.id')", null)]
    [InlineData("CAST('' AS NUMERIC)", null)]
    [InlineData("concat(upper(substring(WORD, 2, 2)), length('a😀'), instr(WORD, 'n'), replace(WORD, 'o'), coalesce(NOTHING, round(2.5)))", "ON23dne3")]
    [InlineData("date_format(date_add(current_date, 1), \"yyyy/MM/d'T'\") || date_format(current_timestamp(), 'HH:mm')", "2030/02/1T09:05")]
    [InlineData("current_timestamp > '2030-01-31T10:00:00+02:00'", "true")]
    public void An_expression_has_its_value(string text, string? value) => Assert.Equal(value, Expression.Evaluate(text, _scope)?.ToString());

    [Theory]
    [InlineData("lpad(SYS.RESPONSE_STATUS, 5, '0') || initcap(WORD) || nullif(WORD, 'x')", "00201Donedone")]
    [InlineData(@"regexp_replace(upper(WORD), 'O(?=\w)', '0')", "D0NE")]
    [InlineData("year(to_date('3/7/2024', 'MM/dd/yyyy')) + power(2, 3) + dayofweek(current_date)", "2037")]
    [InlineData("to_timestamp('1/1/22 0:01', 'MM/dd/yy HH:mm') < '2022-01-01T00:02:00Z'", "true")]
    [InlineData("date_format(current_date + INTERVAL 1 MONTH, 'EEE, d MMM')", "Thu, 28 Feb")]
    [InlineData("to_json(transform(json_path(BODY, '$.items'), (item -> if(item.ok, WORD, '-'))))", """["done","-"]""")]
    [InlineData("from_json(BODY, 'items ARRAY<STRUCT<ok: BOOLEAN>>').items[1].ok", "false")]
    [InlineData("json_path(to_struct('n', 2.5), '$.n') * 2", "5")]
    [InlineData("md5(NOTHING)", null)]
    [InlineData("NOTHING <=> NULL AND WORD RLIKE '^d' AND 7 DIV 2 = 3", "true")]
    public void The_functions_of_data_flows_work_here_too(string text, string? value) => Assert.Equal(value, Expression.Evaluate(text, _scope)?.ToString());

    [Theory]
    [InlineData("SYS.RESPONSE_STATUS >= AND ((", "expected a value, but found 'AND' at character 24")]
    [InlineData("${A} >= AND ((", "expected a value, but found 'AND' at character 9")]
    [InlineData("'${A}' = 'x", "a quote is not closed at character 10")]
    [InlineData("${A} ${OPERATOR} 2${DIGITS} AND ${STEP}.SYS.STATUS = '#{ID}' ${MORE}", null)]
    [InlineData("soundex(MISSING)", null)]
    public void The_syntax_is_checked_without_the_values_of_placeholders(string text, string? fault) => Assert.Equal(fault, Expression.SyntaxFault(text)?.Detail);

    [Fact]
    public void Like_agrees_with_a_regular_expression()
    {
        var (pairs, random) = (Gen.Select(Gen.String[Gen.Char["ab"], 0, 7], Gen.String[Gen.Char["ab%_"], 0, 6]), new PCG(1, 1));
        for (var i = 0; i < 1_000; i++)
        {
            var (text, pattern) = pairs.Generate(random, null, out _);
            var expected = Regex.IsMatch(text, $"^{pattern.Replace('_', '.').Replace("%", ".*", StringComparison.Ordinal)}$");
            Assert.True(expected == LikePattern.Matches(text, pattern), $"'{text}' LIKE '{pattern}'");
        }
    }

    [Theory]
    [InlineData("MISSING = 1", "nothing is named MISSING")]
    [InlineData("'${MISSING}' = ''", "the placeholder ${MISSING} names no")]
    [InlineData("true OR soundex(WORD)", "does not know the function SOUNDEX")]
    [InlineData("upper(1, 2)", "UPPER with 2 arguments")]
    [InlineData("CAST(1 AS BLOB)", "the type BLOB")]
    [InlineData("WORD > 1", "'done' is not a number")]
    [InlineData("WORD", "'done' is not true or false")]
    [InlineData("1 = ", "expected a value, but found the end")]
    [InlineData("(1 2)", "expected ), but found '2' at character 4")]
    [InlineData("'open", "is not closed")]
    [InlineData("1 ; 2", "character 3")]
    [InlineData("json_path('{\"status\": \"BU', '$.status') != 'DONE'", "cut at 512 KiB")]
    [InlineData("json_path(BODY, '$.items[?(@.ok)]')", "only members, indexes and *")]
    [InlineData("true OR sum(1) > 0", "SUM works on rows")]
    [InlineData("uper(WORD)", "did you mean UPPER?")]
    [InlineData("element_at(to_array(1), 0)", "its index is 0")]
    [InlineData("1e28 * 1e28 > 0", "out of range")]
    public void What_cannot_be_evaluated_is_an_error_that_says_why(string text, string cause)
    {
        var message = Assert.Throws<ExpressionException>(() => Expression.Holds(text, _scope)).Message;
        Assert.StartsWith($"The expression \"{text.Trim()}\" cannot be evaluated", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("(", ")", 100, "nested more than 64")]
    [InlineData("NOT ", "", 100, "nested more than 64")]
    [InlineData("1 + ", "", 5000, "more than 2000")]
    [InlineData("replace(", ", '1', '1111111111')", 20, "longer than")]
    public void An_expression_has_limits(string before, string after, int times, string cause)
    {
        var text = $"{string.Concat(Enumerable.Repeat(before, times))}1{string.Concat(Enumerable.Repeat(after, times))}";
        Assert.Contains(cause, Assert.Throws<ExpressionException>(() => Expression.Evaluate(text, _scope)).Message);
    }

    [Fact]
    public void Any_mix_of_operators_and_functions_gives_a_value_or_an_expression_error()
    {
        static Gen<string> Any(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);
        var leaf =
            Any("0", "-1", "2.5", "1e28", "2147483648", "-2147483648", "''", "'😀'", "'2030-01-01'", @"'\\'", "NULL", "true", "BODY", "current_date", "'$[*]'", ")");
        var infix = Any("+", "-", "*", "/", "%", "||", "=", "<", "AND", "OR", "LIKE");
        var function = Any("substring", "round", "date_add", "date_sub", "date_format", "json_path", "replace", "instr", "if", "to_date", "mod", "abs");
        var expressions = Gen.Recursive<string>((depth, inner) => depth > 2 ? leaf : Gen.OneOf(
            leaf,
            Gen.Select(inner, infix, inner, (left, symbol, right) => $"({left} {symbol} {right})"),
            Gen.Select(function, inner.Array[1, 3], (name, arguments) => $"{name}({string.Join(", ", arguments)})")));
        var random = new PCG(1, 1);
        for (var i = 0; i < 5_000; i++)
        {
            var text = expressions.Generate(random, null, out _);
            var failure = Record.Exception(() => Expression.Evaluate(text, _scope)?.ToUtf8());
            Assert.True(failure is null or ExpressionException, $"{text}: {failure}");
        }
    }
}
