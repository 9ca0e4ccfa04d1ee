using DisEmulator.Rows.Flows;
using DuckDB.NET.Data;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>The expected rows are model-labelled, from the API model and Spark's rules.</summary>
public sealed class OperatorTests
{
    public static TheoryData<Style> Styles => [.. Enum.GetValues<Style>()];

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_filter_an_expression_and_an_aggregate_are_counted_in_one_pass(Style style)
    {
        var flow = Orders(style)
            .Filter("FILTER_1.ORDERS.total > 4")
            .Filter("FILTER_2.ORDERS.id <> 5", "FILTER_2")
            .Compute(Derived("DOUBLED", "EXPRESSION_1.ORDERS.total * 2", "INTEGER"))
            .Step("AGGREGATOR", "AGGREGATE_1", GroupBy("customer"), $"{Derived("SUM", "SUM(AGGREGATE_1.EXPRESSION_1.DOUBLED)")}, {Derived("N", "COUNT(*)")}")
            .Target();
        var (targets, counts) = flow.Run();

        Assert.Equal("customer,SUM,N|,14,1|a,60,2", targets["OUT"]);
        Assert.Equal("ORDERS=6 FILTER_1=4 FILTER_2=3 EXPRESSION_1=3 AGGREGATE_1=2 OUT=2", counts);
        Assert.Empty(flow.Plan().Setup);
    }

    [Fact]
    public void An_aggregate_without_groups_gives_one_row_even_of_none() => Assert.Equal(
        "N,TOP,ONE|0,,1",
        Orders().Filter("1 = 2").Step("AGGREGATOR", "A", fields: $"{Derived("N", "COUNT(id)")}, {Derived("TOP", "MAX(total)")}, {Derived("ONE", "1")}").Target().Rows());

    [Theory]
    [InlineData("", "1,Ann|2,Bob|3,Ann")]
    [InlineData(", `joinType`: `LEFT`", "1,Ann|2,Bob|3,Ann|4,|5,|6,")]
    [InlineData(", `joinType`: `RIGHT`", "1,Ann|3,Ann|2,Bob|,Cy|,Nobody")]
    [InlineData(", `joinType`: `FULL`", "1,Ann|2,Bob|3,Ann|4,|5,|6,|,Cy|,Nobody")]
    public void A_join_takes_its_first_port_for_the_left(string type, string rows) => Assert.All(Enum.GetValues<Style>(), style => Assert.Equal(
        $"id,name|{rows}",
        Orders(style).Source("CUSTOMERS", "id name", "a,Ann|b,Bob|c,Cy|,Nobody")
            .Step("JOINER", "JOIN_1", Condition("joinCondition", "JOIN_1_1.ORDERS.customer = JOIN_1_2.CUSTOMERS.id") + type, from: "ORDERS CUSTOMERS")
            .Target(rules: Names("INCLUDE", "ORDERS.id name")).Rows()));

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_source_can_be_joined_to_itself_and_a_joins_condition_changes_no_count(Style style)
    {
        var (targets, counts) = Source(style, "STAFF", "id:int boss:int", "1,|2,1|3,1")
            .Step("PROJECTION", "BOSSES", rules: $"{Names("INCLUDE", "id")}, {Rename("id", "bossId")}")
            .Step("JOINER", "JOIN_1", Condition("joinCondition", "JOIN_1_1.STAFF.boss = JOIN_1_2.STAFF.bossId AND JOIN_1_1.STAFF.id > 2"), from: "STAFF BOSSES")
            .Target().Run();

        Assert.Equal(("id,boss,bossId|3,1,1", "STAFF=3 BOSSES=3 JOIN_1=1 OUT=1"), (targets["OUT"], counts));
    }

    [Theory]
    [InlineData("", "a,1|b,|c,3")]
    [InlineData(", `multiMatchStrategy`: `RETURN_LAST`", "a,2|b,|c,3")]
    [InlineData(", `multiMatchStrategy`: `RETURN_ALL`, `isSkipNoMatch`: true", "a,1|a,2|c,3")]
    [InlineData(", `multiMatchStrategy`: `RETURN_FIRST`, `nullFillValues`: {`rate`: -1}", "a,1|b,-1|c,3")]
    public void A_lookup_appends_the_match_that_its_strategy_picks(string members, string rows) =>
        Assert.All(Enum.GetValues<Style>(), style => Assert.Equal($"code,rate|{rows}", Lookup(style, members, "a,1|c,3|a,2").Rows()));

    [Fact]
    public void A_lookup_can_refuse_several_matches()
    {
        const string Strict = ", `multiMatchStrategy`: `RETURN_ERROR`";
        var flow = Lookup(Style.Scope, Strict, "a,1|a,2");

        Assert.Equal("code,rate|a,1|b,|c,", Lookup(Style.Scope, Strict, "a,1|z,1|z,2").Rows());
        Assert.Contains("more than one match", Assert.Throws<DuckDBException>(flow.Rows).Message, StringComparison.Ordinal);
        Assert.Equal("LOOKUP_1", flow.Plan().Setup[^1].OperatorName);
    }

    [Theory]
    [InlineData("UNION", "", null, "k,n|a,1|b,|c,3|d,4")]
    [InlineData("UNION", "`isAll`: true", null, "k,n|a,1|b,|a,1|c,3|a,1|b,|d,4|a,1|a,1")]
    [InlineData("MINUS", "", 1, "k,n|c,3")]
    [InlineData("MINUS", "`minusType`: `NAME`", 2, "N,K|4,d")]
    [InlineData("MINUS", "`isAll`: true", 1, "k,n|c,3|a,1")]
    [InlineData("INTERSECT", "", 1, "k,n|a,1|b,")]
    [InlineData("INTERSECT", "`isAll`: true", 1, "k,n|a,1|b,|a,1")]
    public void Set_operators_pair_columns_by_name_under_the_primary(string type, string members, int? primary, string rows) => Assert.All(
        Enum.GetValues<Style>(),
        style => Assert.Equal(rows, Source(style, "ONE", "k n:int", "a,1|b,|a,1|c,3|a,1").Source("TWO", "N:int K", ",b|4,d|1,a|1,a")
            .Step(type, "SET_1", members, from: "ONE TWO", primary: primary).Target().Rows()));

    [Fact]
    public void A_union_by_position_takes_the_primarys_names_and_types_and_one_by_name_needs_every_name()
    {
        static Sketch Union(string members) => Source(Style.Scope, "ONE", "city code", "Oslo,01").Source("TWO", "town cod:int", "Rome,2").Step("UNION", "U", members, from: "ONE TWO").Target();

        Assert.Equal("city,code|Oslo,01|Rome,2", Union("`unionType`: `POSITION`").Rows());
        Assert.Equal("U: it pairs columns by name, but only its primary input has city.", Union("").Fault().Message);
    }

    [Fact]
    public void A_column_that_no_target_takes_still_decides_what_is_distinct() => Assert.Equal(
        "k|b|a|a",
        Source(Style.Scope, "S", "k n note", "b,1,x|a,,x|b,1,y|a,2,x|a,,z").Step("DISTINCT", "D", rules: Names("EXCLUDE", "note")).Target(rules: Names("INCLUDE", "k")).Rows());

    [Theory]
    [InlineData("true", "4|6|3|1|2|5")]
    [InlineData("false", "5|2|3|1|4|6")]
    public void A_sort_puts_nulls_as_spark_does_and_later_steps_keep_its_order(string isAscending, string ids)
    {
        var rules = $"{{`wrappedRule`: {Pattern("INCLUDE", "cust*")}, `isAscending`: {isAscending}}}, {{`wrappedRule`: {Names("INCLUDE", "total")}, `isAscending`: false}}";

        Assert.Equal($"id|{ids}", Orders().Step("SORT", "S", $"`sortKey`: {{`sortRules`: [{rules}]}}").Filter("ROWID() < 9").Target(rules: Names("INCLUDE", "id")).Rows());
    }

    [Theory]
    [InlineData("FIRST", "id|1|3", "id|4|5", "BIG=2 SOME=2 REST=2")]
    [InlineData("ALL", "id|1|3", "id|1|3|4|5", "BIG=2 SOME=4 REST=2")]
    public void A_split_sends_a_row_to_its_first_match_or_to_all_and_else_to_the_port_without_a_condition(string strategy, string big, string some, string counts)
    {
        var ports = $"{{`key`: `rest`, `name`: `REST`}}, {{`key`: `big`, `name`: `BIG`, {Condition("splitCondition", "total >= 10")}}}, "
            + $"{{`key`: `some`, `name`: `SOME`, {Condition("splitCondition", "SPLIT_1.ORDERS.total > 4")}}}";
        var id = Names("INCLUDE", "id");
        var result = Orders().Step("SPLIT", "SPLIT_1", $"`dataRoutingStrategy`: `{strategy}`, `outputPorts`: [{ports}]")
            .Target("A", "SPLIT_1:big", rules: id).Target("B", "SPLIT_1:some", rules: id).Target("C", "SPLIT_1:rest", rules: id).Run();

        Assert.Equal([big, some, "id|2|6"], result.Targets.Values);
        Assert.StartsWith($"ORDERS=6 {counts} ", result.Counts, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pivot_gives_each_field_a_column_for_each_alias()
    {
        var keys = "`pivotKeys`: {`pivotAxis`: [`PIVOT_1.SALES.quarter`], `pivotKeyValueMap`: {`Q1`: [`1`], `Q2`: [`2`]}}";
        var fields = $"{{`modelType`: `PIVOT_FIELD`, {Condition("expr", "SUM(units)")}}}, "
            + $"{{`modelType`: `PIVOT_FIELD`, `columnNamePattern`: `N_%PIVOT_KEY_VALUE%`, {Condition("expr", "COUNT(*)")}}}, "
            + $"{{`modelType`: `MACRO_PIVOT_FIELD`, {Condition("expr", "MAX(%MACRO_INPUT%)")}, {Dynamic(Pattern("INCLUDE", "un*"))}}}";

        Assert.All(Enum.GetValues<Style>(), style => Assert.Equal(
            "shop,Q1,Q2,N_Q1,N_Q2,units_Q1,units_Q2|a,3,4,2,1,2,4|b,,5,,1,,5|c,,,,,,",
            Source(style, "SALES", "shop quarter:int units:int", "a,1,1|b,2,5|a,1,2|a,2,4|c,3,9").Step("PIVOT", "PIVOT_1", $"{GroupBy("shop")}, {keys}", fields).Target().Rows()));
    }

    [Theory]
    [InlineData("", "no,city,sku,tags|1,Oslo,x,[p, q]|1,Oslo,y,")]
    [InlineData("`retainAllAttributes`: `DO_NOT_ALLOW`, `retainParentNameLineage`: `ALLOW`", "order_lines_sku,order_lines_tags|x,[p, q]|y,")]
    [InlineData("`createArrayIndex`: `ALLOW`, `ignoreNullValues`: `DO_NOT_ALLOW`", "no,city,sku,tags,lines_INDEX|1,Oslo,x,[p, q],0|1,Oslo,y,,1|2,Rome,,,|3,,,,")]
    public void Flatten_makes_a_row_of_each_element(string preferences, string rows) => Assert.All(Enum.GetValues<Style>(), style => Assert.Equal(
        rows, Invoices(style).Step("FLATTEN", "FLATTEN_1", Flatten("FLATTEN_1.INVOICES.order", "lines", preferences)).Target().Rows()));

    [Fact]
    public void An_inner_array_is_flattened_by_a_longer_path_or_by_a_second_operator_in_the_sources_group()
    {
        const string Rows = "no,city,sku,tags|1,Oslo,x,p|1,Oslo,x,q";

        Assert.Equal(Rows, Invoices().Step("FLATTEN", "F", Flatten("order", "order.lines.tags")).Target().Rows());
        Assert.Equal(Rows, Invoices().Step("FLATTEN", "F", Flatten("order", "lines")).Step("FLATTEN", "G", Flatten("G.INVOICES.tags", "")).Target().Rows());
        Assert.Equal(
            "F: flattenDetails names line, which is not a member of INVOICES.order (did you mean lines?).",
            Invoices().Step("FLATTEN", "F", Flatten("order", "line")).Target().Fault().Message);
    }

    [Fact]
    public void Rows_keep_their_order_through_a_window() => Assert.Equal(
        "id,R,AT|1,2,0|2,1,1|3,1,2|4,1,3|5,1,4|6,2,5",
        Orders().Compute(Derived("R", "ROW_NUMBER() OVER (PARTITION BY customer ORDER BY total DESC)"), Derived("AT", "ROWID()")).Target(rules: Names("INCLUDE", "id R AT")).Rows());

    [Fact]
    public void Rows_that_fan_out_are_read_once_with_the_columns_that_are_needed_and_targets_come_in_their_load_order()
    {
        var flow = Orders().Filter("total > 9").Target("LATE", rules: Names("INCLUDE", "id"), members: "`loadOrder`: 2")
            .Filter("id = 1", "FILTER_2", from: "FILTER_1").Target("EARLY", rules: Names("INCLUDE", "id"), members: "`loadOrder`: 1")
            .Filter("nonsense(", "UNUSED", from: "ORDERS");
        var (plan, (targets, counts)) = (flow.Plan(), flow.Run());

        Assert.Equal(["EARLY", "LATE"], plan.Targets.Select(target => target.End.Name));
        Assert.Equal(("id|1", "id|1|3", "ORDERS=6 FILTER_1=2 LATE=2 FILTER_2=1 EARLY=1"), (targets["EARLY"], targets["LATE"], counts));
        Assert.DoesNotContain("field1 AS", Assert.Single(plan.Setup).Sql, StringComparison.Ordinal);
        Assert.Equal(["UNUSED: it leads to no target, so it was not run."], plan.Notes);
    }

    [Fact]
    public void Order_and_counts_hold_over_many_chunks_and_many_operators()
    {
        var flow = new Sketch().Source("A", new Relation("FROM range(150000)", Columns("n:bigint"))).Source("B", new Relation("FROM range(150000, 300000)", Columns("n:bigint")))
            .Step("UNION", "U", "`isAll`: true", from: "A B").Filter("ROWID() = n AND n % 100000 = 7", "F0");
        var (targets, counts) = Enumerable.Range(1, 60).Aggregate(flow, (chain, i) => chain.Filter($"n > {i}", $"F{i}")).Target().Run();

        Assert.Equal("n|100007|200007", targets["OUT"]);
        Assert.StartsWith("A=150000 B=150000 U=300000 F0=3 F1=3 F2=3 F3=3 F4=3 F5=3 F6=3 F7=2 ", counts, StringComparison.Ordinal);
    }

    internal static Sketch Orders(Style style = Style.Scope) => Source(style, "ORDERS", "id:int customer total:int", "1,a,10|2,b,3|3,a,20|4,,7|5,z,5|6,,");

    private static Sketch Source(Style style, string name, string columns, string rows) => new Sketch(style).Source(name, columns, rows);

    private static Sketch Lookup(Style style, string members, string rates) => Source(style, "MAIN", "code", "a|b|c").Source("RATES", "code rate:int", rates)
        .Step("LOOKUP", "LOOKUP_1", Condition("lookupCondition", "LOOKUP_1_1.MAIN.code = LOOKUP_1_2.RATES.code") + members, from: "MAIN RATES")
        .Target(rules: Names("EXCLUDE", "RATES.code"));

    private static string Flatten(string root, string path, string preferences = "") =>
        $"`flattenDetails`: {{`flattenAttributeRoot`: `{root}`, `flattenAttributePath`: `{path}`, `flattenProjectionPreferences`: {{{preferences}}}}}";

    private static Sketch Invoices(Style style = Style.Scope)
    {
        var line = new StructType([new("sku", DataType.String), new("tags", new ArrayType(DataType.String))]);
        var order = new StructType([new("city", DataType.String), new("lines", new ArrayType(line))]);
        const string Rows = "(1, {city: 'Oslo', lines: [{sku: 'x', tags: ['p', 'q']}, {sku: 'y', tags: NULL}]}), (2, {city: 'Rome', lines: []}), (3, NULL)";
        return new Sketch(style).Source("INVOICES", new Relation($"VALUES {Rows}", [new("no", DataType.Integer), new("order", order)]));
    }
}
