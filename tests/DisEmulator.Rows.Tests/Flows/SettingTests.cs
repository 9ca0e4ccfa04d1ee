using DisEmulator.Rows.Flows;
using static DisEmulator.Rows.Tests.Flows.OperatorTests;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>Parameters, user-defined functions, and what a source can be told about reading.</summary>
public sealed class SettingTests
{
    private static readonly string _ids = Names("INCLUDE", "id");

    [Theory]
    [InlineData("`typeName`: `INTEGER`, `defaultValue`: `7`", "$P + 1", "8")]
    [InlineData("`type`: `Seeded:/typeSystems/PLATFORM/dataTypes/DECIMAL`, `defaultValue`: 2.50", "CONCAT('x', $P)", "x2.50")]
    [InlineData("`typeName`: `NUMERIC`, `defaultValue`: 5", "CONCAT('x', ${P})", "x5")]
    [InlineData("`type`: {`modelType`: `JAVA_TYPE`, `javaTypeName`: `java.lang.String`}, `defaultValue`: `' OR 1=1 --`", "$p", "' OR 1=1 --")]
    [InlineData("`typeName`: `DATETIME`, `defaultValue`: `2024-02-29T13:05:09.000Z`", "$P", "2024-02-29 13:05:09")]
    [InlineData("`defaultValue`: true", "NOT $P", "false")]
    public void A_scalar_parameter_is_a_typed_value(string members, string expression, string value) => Assert.Equal(
        $"V|{value}", new Sketch().Parameter($"`name`: `P`, {members}").Source("S", "x", "1").Compute(Derived("V", expression)).Target(rules: Names("INCLUDE", "V")).Rows());

    [Theory]
    [InlineData("`typeName`: `INTEGER`", "the parameter P has no value")]
    [InlineData("`typeName`: `INTEGER`, `defaultValue`: `many`", "the parameter P is 'many', which is not of its type, int")]
    [InlineData("`typeName`: `DATE`, `defaultValue`: `soon`", "the parameter P is 'soon', which is not of its type, date")]
    public void A_parameter_without_a_fitting_value_fails_the_flow(string members, string words) =>
        Assert.Contains(words, Orders().Parameter($"`name`: `P`, {members}").Filter("$P IS NULL").Target().Fault().Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("k", "", "id|2")]
    [InlineData("k", "`WHERE`: `id = 3`", "id|3")]
    [InlineData("k", "`WHERE`: {`modelType`: `EXPRESSION`, `exprString`: `id = 4`}", "id|4")]
    [InlineData("names nothing", "`WHERE`: `id = 3`", "id|1")]
    public void A_condition_is_the_runs_or_the_parameters_or_the_operators(string key, string values, string rows)
    {
        var settings = $"`opConfigValues`: {{`configParamValues`: {{`filterCondition`: {{`parameterValue`: `{key}`}}}}}}";
        var flow = Orders().Parameter("`key`: `k`, `name`: `WHERE`, `defaultValue`: `id = 2`").Step("FILTER", "F", $"{Condition("filterCondition", "id = 1")}, {settings}").Target(rules: _ids);
        flow.Context = flow.Context with { Values = Parse(values) };

        Assert.Equal(rows, flow.Rows());
    }

    [Theory]
    [InlineData("RULES.IS_BIG(total) AND IS_BIG(id * 4)", null)]
    [InlineData("OTHER.IS_BIG(total)", "NOT_EMULATED")]
    [InlineData("IS_BIG(total, 1)", "INVALID_EXPRESSION")]
    public void A_user_defined_function_is_called_with_or_without_its_library(string condition, string? code)
    {
        var flow = Orders().Filter(condition).Target(rules: _ids);
        var function = Parse($"`identifier`: `IS_BIG`, {Condition("expr", "$N > 9")}, `signatures`: [{{`arguments`: [{{`name`: `N`, `typeName`: `NUMERIC`}}]}}]");
        flow.Context = flow.Context with { Functions = [new LibraryFunction("RULES", function)] };

        Assert.Equal(code ?? "id|3", code is null ? flow.Rows() : flow.Fault().Code);
    }

    [Theory]
    [InlineData("ALLOW", "ALLOW", "ALLOW", "added,id|x,01")]
    [InlineData("NULL_FILLUP", "NULL_SELECT", "DO_CAST_IF_POSSIBLE", "id,gone|1,")]
    [InlineData("ALLOW", "NULL_SELECT", "ALLOW", "id,gone,added|01,,x")]
    [InlineData("DO_NOT_ALLOW", "ALLOW", "ALLOW", "has the column added, which its shape lacks")]
    [InlineData("ALLOW", "DO_NOT_ALLOW", "ALLOW", "lacks the column gone of its shape")]
    [InlineData("ALLOW", "ALLOW", "DO_NOT_ALLOW", "has id as string, where its shape has int")]
    public void Schema_drift_is_taken_mended_or_refused(string extra, string missing, string changed, string result)
    {
        var config = $"`schemaDriftConfig`: {{`extraColumnHandling`: `{extra}`, `missingColumnHandling`: `{missing}`, `dataTypeChangeHandling`: `{changed}`}}";
        var flow = new Sketch().Source("S", "added id", "x,01", $"`entity`: {{`shape`: {Shape("id:INTEGER gone")}}}, {config}").Target();

        if (config.Contains("DO_NOT_ALLOW", StringComparison.Ordinal))
        {
            Assert.Equal($"S: the entity {result}, and its schemaDriftConfig does not allow that.", flow.Fault().Message);
        }
        else
        {
            Assert.Equal(result, flow.Rows());
        }
    }

    [Fact]
    public void A_fixed_shape_holds() => Assert.Equal("id,gone|1,", new Sketch().Source("S", "added id", "x,01", $"`fixedDataShape`: {Shape("id:INTEGER gone")}").Target().Rows());

    [Theory]
    [InlineData("changed:timestamp", "", "", "id|1|2|3")]
    [InlineData("changed:timestamp", "", "2024-01-02T00:00:00.000Z", "id|3")]
    [InlineData("changed:date", ", `incrementalComparator`: `GREATERTHANEQUALS`, `incrementalFieldValue`: {`v`: `${SYS.LAST_LOAD_DATE}`}", "2024-01-02T00:00:00.000Z", "id|2|3")]
    [InlineData("changed", ", `incrementalComparator`: `LESSTHAN`, `incrementalFieldValue`: {`type`: `DATE`, `value`: `2024-01-02`}", "", "id|1")]
    [InlineData("changed", ", `incrementalComparator`: `CONTAINS`, `incrementalFieldValue`: {`value`: `-03`}", "", "id|3")]
    public void An_incremental_load_reads_the_rows_past_its_watermark(string column, string clause, string lastLoad, string rows)
    {
        var config = $"`readOperationConfig`: {{`incrementalReadConfig`: {{`lastExtractedFieldDate`: [{{`incrementalFieldName`: `CHANGED` {clause}}}]}}}}";
        var flow = new Sketch().Source("S", $"id {column}", "1,2024-01-01|2,2024-01-02|3,2024-01-03|4,", config).Target(rules: _ids);
        flow.Context = flow.Context with { Values = Parse(lastLoad.Length == 0 ? "" : $"`SYS.LAST_LOAD_DATE`: `{lastLoad}`") };

        Assert.Equal(rows, flow.Rows());
    }

    [Fact]
    public void Pushed_down_filters_sorts_and_selections_are_done() => Assert.Equal(
        "k|b|a",
        new Sketch().Source("S", "k n:int", "a,1|c,0|b,2|a,3", """
            `readOperationConfig`: {`operations`: [
                {`modelType`: `FILTER`, `filterCondition`: `n > 0`},
                {`modelType`: `SELECT`, `isDistinct`: true, `selectColumns`: [{`name`: `K`}]},
                {`modelType`: `SORT`, `sortClauses`: [{`field`: {`name`: `k`}, `order`: `DESC`}]}]}
            """).Target().Rows());
}
