using DisEmulator.Rows.Flows;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>Projection rules, attribute names, bulk expressions and field maps.</summary>
public sealed class RuleTests
{
    private const string ByName = "{`modelType`: `RULE_BASED_FIELD_MAP`, `mapType`: `MAPBYNAME`}";

    public static TheoryData<string, string> Rules => new()
    {
        { "", "id,Name,name_temp,a.b,age" },
        { Names("EXCLUDE", "NAME a.b"), "id,name_temp,age" },
        { Names("INCLUDE", "age PEOPLE.id"), "id,age" },
        { Names("EXCLUDE", "NAME", ", `isCaseSensitive`: true"), "id,Name,name_temp,a.b,age" },
        { $"{Pattern("INCLUDE", "*")}, {Pattern("EXCLUDE", "name*")}, {Pattern("INCLUDE", "*_temp")}", "id,name_temp,a.b,age" },
        { $"{Pattern("INCLUDE", "*_temp", ", `isSkipRemainingRulesOnMatch`: true")}, {Pattern("INCLUDE", "??")}, {Pattern("EXCLUDE", "name*")}", "id,name_temp" },
        { Pattern("INCLUDE", "(?!name)\\\\p{Lower}+", ", `isJavaRegexSyntax`: true"), "id,age" },
        { Pattern("INCLUDE", ".*_temp"), "name_temp" },
        { Pattern("INCLUDE", "PEOPLE.a*"), "a.b,age" },
        { "{`modelType`: `TYPE_LIST_RULE`, `ruleType`: `EXCLUDE`, `types`: [{`modelType`: `DATA_TYPE`, `key`: `Seeded:/typeSystems/PLATFORM/dataTypes/VARCHAR`}]}", "id,age" },
        { "{`modelType`: `TYPED_NAME_PATTERN_RULE`, `pattern`: `a*`, `types`: [`Seeded:/typeSystems/PLATFORM/dataTypes/INTEGER`]}", "age" },
        { $"{Rename("*_temp", "OLD_$1")}, {Rename("ID", "key")}, {Names("INCLUDE", "key OLD_name")}", "key,OLD_name" },
    };

    [Theory]
    [MemberData(nameof(Rules))]
    public void Rules_apply_in_order(string rules, string header) => Assert.Equal(header, People().Target(rules: rules).Rows().Split('|')[0]);

    [Fact]
    public void Columns_follow_the_rules_order_only_if_that_is_asked_for() => Assert.Equal(
        "age,id|30,1",
        People().Step("PROJECTION", "P", $"`outputPorts`: [{{`fields`: [{{`modelType`: `DYNAMIC_PROXY_FIELD`, {Dynamic(Names("INCLUDE", "age id"), ", `isOrderByRule`: true")}}}]}}]")
            .Target().Rows());

    [Theory]
    [InlineData("EXPRESSION_2.PEOPLE.Name", "Ann")]
    [InlineData("EXPRESSION_2.EXPRESSION_1.name", "computed")]
    [InlineData("people.NAME", "Ann")]
    [InlineData("Name", "Ann")]
    [InlineData("NAME", "computed")]
    [InlineData("EXPRESSION_2.PEOPLE_CSV.Name", "Ann")]
    [InlineData("INPUT1.people.csv.Name", "Ann")]
    [InlineData("INFIELD1.SOURCE1.age", "30")]
    [InlineData("EXPRESSION_2.PEOPLE.\"a.b\"", "dot")]
    public void A_column_is_found_by_its_whole_path_or_by_less(string path, string value) =>
        Assert.Equal($"V|{value}", People().Compute(Derived("NAME", "'computed'")).Compute(Derived("V", path)).Target(rules: Names("INCLUDE", "V")).Rows());

    [Fact]
    public void A_groups_own_name_beats_the_name_of_another_groups_entity() => Assert.Equal(
        "x|new",
        new Sketch().Source("OLD", "x", "old", "`entity`: {`name`: `NEW`}").Source("NEW", "x", "new")
            .Step("JOINER", "J", Condition("joinCondition", "true"), from: "OLD NEW").Target(rules: Names("INCLUDE", "NEW.x")).Rows());

    [Fact]
    public void An_expression_operator_can_compute_from_the_columns_that_it_drops()
    {
        var bulk = $"{{`modelType`: `MACRO_FIELD`, {Condition("expr", "%MACRO_INPUT% + 1")}, {Dynamic(Names("INCLUDE", "age"))}}}";

        Assert.Equal("Name,age|ANN,31", People().Step("PROJECTION", "P", fields: $"{Derived("Name", "UPPER(P.PEOPLE.Name)")}, {bulk}", rules: Pattern("EXCLUDE", "*")).Target().Rows());
        Assert.Equal("UNKNOWN_COLUMN", People().Step("PROJECTION", "P", rules: Names("EXCLUDE", "age")).Compute(Derived("V", "age")).Target().Fault().Code);
    }

    [Fact]
    public void The_last_part_of_a_path_may_be_a_member_although_a_column_has_its_name() => Assert.Equal(
        "V|inner",
        new Sketch().Source("S", new Relation("SELECT {city: 'inner'}, 'outer'", [new("home", new StructType(Columns("city"))), new("city", DataType.String)]))
            .Compute(Derived("V", "X.Y.home.city")).Target(rules: Names("INCLUDE", "V")).Rows());

    [Theory]
    [InlineData("code = 'x'", "AMBIGUOUS_COLUMN")]
    [InlineData("J_1.TWO.code = 'x'", "UNKNOWN_COLUMN")]
    [InlineData("J_1.ONE.only = 'x'", "UNKNOWN_COLUMN")]
    public void A_path_that_names_two_columns_or_the_wrong_side_is_refused(string condition, string code) => Assert.Equal(
        code, new Sketch().Source("ONE", "code", "x").Source("TWO", "code only", "x,y").Step("JOINER", "J", Condition("joinCondition", condition), from: "ONE TWO").Target().Fault().Code);

    [Theory]
    [InlineData("`name`: `TIDY`", "", "Name,name_temp|ANN,T")]
    [InlineData("`name`: `$0_UP`", "", "Name,name_temp,Name_UP,name_temp_UP|Ann,t,ANN,T")]
    [InlineData("`isUseSourceType`: true", ", {`modelType`: `RENAME_RULE`, `fromName`: `*`, `toName`: `U_$0`}", "Name,name_temp,U_Name,U_name_temp|Ann,t,ANN,T")]
    public void A_bulk_expression_computes_a_column_for_each_that_it_selects(string members, string rename, string rows) => Assert.Equal(
        rows,
        People().Compute($"{{`modelType`: `MACRO_FIELD`, {members}, {Condition("expr", "UPPER(%MACRO_INPUT%)")}, {Dynamic(Pattern("INCLUDE", "name*") + rename)}}}")
            .Target(rules: Pattern("INCLUDE", "*name*")).Rows());

    [Theory]
    [InlineData("", "1.00,Ann,")]
    [InlineData("{`modelType`: `RULE_BASED_FIELD_MAP`, `mapType`: `MAPBYPOSITION`}", "1.00,Ann,t")]
    [InlineData(ByName + ", {`modelType`: `RULE_BASED_FIELD_MAP`, `mapType`: `MAPBYPATTERN`, `fromPattern`: `*_temp`, `toPattern`: `OLD_$1`}", "1.00,Ann,t")]
    [InlineData(ByName + ", {`modelType`: `DIRECT_NAMED_FIELD_MAP`, `sourceFieldName`: `OUT.PEOPLE.age`, `targetFieldName`: `id`}", "30.00,Ann,")]
    [InlineData("{`modelType`: `DIRECT_FIELD_MAP`, `sourceTypedObject`: `c/s/TABLE_ENTITY:people.csv/SHAPE/SHAPE_FIELD:a.b`, `targetTypedObject`: `c/s/TABLE_ENTITY:T/SHAPE/SHAPE_FIELD:NAME`}", ",dot,")]
    [InlineData(
        "{`modelType`: `DIRECT_FIELD_MAP`, `sourceScopeReference`: {`referenceType`: `BOUND_ENTITY_SHAPE_FIELD`, `referenceObject`: `PEOPLE`, `refObjectName`: `age`}, "
        + "`targetScopeReference`: {`referenceType`: `BOUND_ENTITY_SHAPE_FIELD`, `referenceObject`: `OUT`, `refObjectName`: `OLD_NAME`}}",
        ",,30")]
    public void A_table_gets_the_columns_that_are_mapped_in_its_own_types(string maps, string row) =>
        Assert.Equal($"ID,NAME,OLD_NAME|{row}", People().Target(table: "ID:numeric(5,2) NAME OLD_NAME", maps: maps).Rows());

    [Fact]
    public void A_target_tells_which_columns_it_fills_and_refuses_to_fill_none()
    {
        var plan = People().Target(table: "ID:int CITY").Plan();

        Assert.Equal(["ID"], plan.Targets[0].Mapped);
        Assert.Equal(["OUT: no incoming column is mapped to CITY."], plan.Notes);
        Assert.Equal("NO_COLUMNS", People().Target(table: "CITY").Fault().Code);
        Assert.Equal(
            "OUT: a field map leads to CITTY, which is not a column of the target (did you mean CITY?).",
            People().Target(table: "CITY", maps: "{`modelType`: `DIRECT_NAMED_FIELD_MAP`, `sourceFieldName`: `age`, `targetFieldName`: `CITTY`}").Fault().Message);
    }

    [Theory]
    [InlineData("true", "AGE,x|30,")]
    [InlineData("false", "id,Name,name_temp,a.b,age|1,Ann,t,dot,30")]
    public void A_file_keeps_its_shape_unless_it_is_a_new_entity(string isPredefined, string rows) =>
        Assert.Equal(rows, People().Target(members: $"`isPredefinedShape`: {isPredefined}, `entity`: {{`shape`: {Shape("AGE x")}}}").Rows());

    [Fact]
    public void A_new_entity_cannot_take_two_source_columns_of_one_name() => Assert.Equal(
        "OUT: ONE.code and TWO.code would both be written as code; exclude or rename one of them.",
        new Sketch().Source("ONE", "code", "x").Source("TWO", "code", "x").Step("JOINER", "J", Condition("joinCondition", "ONE.code = TWO.code"), from: "ONE TWO").Target().Fault().Message);

    [Fact]
    public void Names_stay_text_in_the_sql() => Assert.Equal(
        "col1,x\"; DROP TABLE t; --,rowid|b,a,c",
        new Sketch().Source("S", new Relation("SELECT 'b', 'a', 'c'", [new("col1", DataType.String), new("x\"; DROP TABLE t; --", DataType.String), new("rowid", DataType.String)]))
            .Step("DISTINCT", "it's").Target().Rows());

    private static Sketch People() => new Sketch().Source("PEOPLE", "id:int Name name_temp a.b age:int", "1,Ann,t,dot,30");
}
