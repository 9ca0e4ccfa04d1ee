using DisEmulator.Rows.Flows;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>Flows of the kinds for which users of the real service have published results.</summary>
public sealed class PublishedResultTests
{
    public static TheoryData<Style> Styles => OperatorTests.Styles;

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_loosely_written_time_is_parsed_and_a_computed_column_stands_beside_its_namesake(Style style) => Assert.Equal(
        "timestamp,FIRST,SECOND|1/1/22 0:00,2022-01-01 00:00:00,2022-01-01T00:00:00|1/1/22 0:01,2022-01-01 00:01:00,2022-01-01T00:01:00",
        new Sketch(style).Source("READINGS", "timestamp", "1/1/22 0:00|1/1/22 0:01")
            .Compute(Derived("TIMESTAMP", "TO_TIMESTAMP(EXPRESSION_1.READINGS.timestamp, 'MM/dd/yy HH:mm')", "VARCHAR"))
            .Compute(Derived("TIMESTAMP", "REPLACE(EXPRESSION_2.EXPRESSION_1.TIMESTAMP, ' ', 'T')", "VARCHAR"))
            .Target(rules: $"{Rename("EXPRESSION_1.TIMESTAMP", "FIRST")}, {Rename("EXPRESSION_2.TIMESTAMP", "SECOND")}").Rows());

    [Theory]
    [InlineData("NUMERIC", "`precision`: {`intValue`: 10}, `scale`: {`intValue`: 3}")]
    [InlineData("NUMERIC", "`length`: {`intValue`: 10}, `scale`: {`stringValue`: `3`}")]
    [InlineData("NUMERIC(10,3)", "")]
    public void The_declared_type_is_applied_and_the_computed_namesake_is_written(string type, string sizes)
    {
        var volts = Derived("VOLTS", "REPLACE(EXPRESSION_1.SENSOR.VOLTS, 'V', '')", type, $", `configValues`: {{`configParamValues`: {{{sizes}}}}}");
        var flow = new Sketch().Source("SENSOR", "VOLTS at", "0.829V,a|-0.064V,b|1.0345V,c|offV,d").Compute(volts).Target();

        Assert.Equal("at,VOLTS|a,0.829|b,-0.064|c,1.035|d,", flow.Rows());
        Assert.Equal(new DecimalType(10, 3), flow.Plan().Targets[0].Rows.Columns[1].Type);
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void Rowid_counts_from_zero_in_the_sources_order(Style style) =>
        Assert.Equal("minute|20|25", new Sketch(style).Source("S", "minute", "20|21|22|23|24|25|26").Filter("MOD(ROWID(),5)=0").Target().Rows());

    [Fact]
    public void A_lambda_transforms_an_array_whose_type_is_inferred() => Assert.Equal(
        "F|[86.0, 104.0]",
        new Sketch().Source("WEATHER", new Relation("SELECT CAST([30, 40] AS BIGINT[])", [new("temp", new ArrayType(DataType.Long))]))
            .Compute(Derived("F", "TRANSFORM(EXPRESSION_1.WEATHER.temp, (x -> ((x * 9) / 5) + 32 ))")).Target(rules: Names("INCLUDE", "F")).Rows());
}
