using CsCheck;
using DisEmulator.Rows.Flows;
using static DisEmulator.Rows.Tests.Flows.OperatorTests;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>A flow that the cloud would fail is told from one that only the emulator cannot run.</summary>
public sealed class FaultTests
{
    public static TheoryData<string, string, string, string> Steps => new()
    {
        { "FILTER", "", "", "NO_CONDITION" },
        { "FILTER", Condition("filterCondition", "total >"), "", "BAD_EXPRESSION" },
        { "FILTER", Condition("filterCondition", "SUM(total) > 1"), "", "INVALID_EXPRESSION" },
        { "FILTER", Condition("filterCondition", "total > $LIMIT"), "", "UNKNOWN_PARAMETER" },
        { "FILTER", Condition("filterCondition", "MYSTERY(total)"), "", "NOT_EMULATED" },
        { "JOINER", Condition("joinCondition", "1 = 1"), "", "TOO_FEW_INPUTS" },
        { "PROJECTION", "", Derived("X", "SUM(total)"), "INVALID_EXPRESSION" },
        { "PROJECTION", "", $"{Derived("X", "1")}, {Derived("x", "2")}", "DUPLICATE_COLUMN" },
        { "PROJECTION", "", Derived("X", "1", "GEOMETRY"), "NOT_EMULATED" },
        { "PROJECTION", "", Derived("X", "1", "NUMERIC(5,9)"), "BAD_SETTING" },
        { "AGGREGATOR", GroupBy("customer"), Derived("X", "SUM(total) + id"), "INVALID_EXPRESSION" },
        { "AGGREGATOR", GroupBy("custmer"), Derived("X", "SUM(total)"), "UNKNOWN_COLUMN" },
        { "SORT", "", "", "BAD_SETTING" },
        { "SORT", $"`sortKey`: {{`sortRules`: [{{`wrappedRule`: {Pattern("INCLUDE", "x*")}}}]}}", "", "UNKNOWN_COLUMN" },
        { "SPLIT", "", "", "NO_CONDITION" },
        { "PIVOT", "", "", "BAD_SETTING" },
        { "FLATTEN", "`flattenDetails`: {`flattenAttributeRoot`: `total`}", "", "TYPE_MISMATCH" },
        { "FUNCTION", "", "", "NOT_EMULATED" },
        { "TABLE_FUNCTION", "", "", "NOT_EMULATED" },
        { "DECISION", "", "", "WRONG_OPERATOR" },
    };

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_fault_has_its_operator_and_its_kind(string type, string members, string fields, string code)
    {
        var fault = Orders().Step(type, "HERE", members, fields).Target().Fault();

        Assert.Equal((code, "HERE", code == "NOT_EMULATED"), (fault.Code, fault.Node?.Name, fault.IsUnsupported));
    }

    [Fact]
    public void An_unknown_column_is_named_with_its_position_and_the_nearest_name() => Assert.Equal(
        "FILTER_1: in the condition \"1 < FILTER_1.ORDERS.totl\", there is no column FILTER_1.ORDERS.totl at character 5 (did you mean FILTER_1.ORDERS.total?).",
        Orders().Filter("1 < FILTER_1.ORDERS.totl").Target().Fault().Message);

    [Fact]
    public void What_the_cloud_would_fail_comes_before_what_the_emulator_lacks()
    {
        Assert.Equal("BAD_EXPRESSION", Orders().Step("FUNCTION", "FN").Filter("score >").Target().Fault().Code);
        Assert.Equal("FN", Orders().Step("FUNCTION", "FN").Filter("score > 1").Target().Fault().Node?.Name);
    }

    [Theory]
    [InlineData("{`modelType`: `QUERY`, `query`: `SELECT 1`}")]
    [InlineData("{`modelType`: `FILTER`, `filterCondition`: `ROWNUM < 5`}")]
    public void The_sql_of_a_database_is_not_run(string operation) =>
        Assert.True(new Sketch().Source("S", "x", "1", $"`readOperationConfig`: {{`operations`: [{operation}]}}").Target().Fault().IsUnsupported);

    [Fact]
    public void Columns_and_parameters_that_multiply_are_stopped()
    {
        var doubling = Enumerable.Range(0, 40).Aggregate(Orders(), (flow, i) =>
            flow.Step("JOINER", $"J{i}", Condition("joinCondition", "true"), from: i == 0 ? "ORDERS ORDERS" : $"J{i - 1} J{i - 1}"));
        var looping = Orders().Parameter("`name`: `P`, `defaultValue`: {`exprString`: `$P AND $P`}").Filter("$P").Target();

        Assert.Equal("J11: it has more than the emulator's limit of 10000 columns.", doubling.Target().Fault().Message);
        Assert.Contains("the parameter P refers to itself", looping.Fault().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_finds_every_fault_that_the_shapes_show_and_guesses_none_without_them()
    {
        static IEnumerable<string> Check(string members)
        {
            var flow = new Sketch().Source("S", "unused", "1", members)
                .Compute(Derived("A", "nmae || 1"), Derived("B", "TRANSFORM(age, x -> x)"), Derived("C", "UPPER(name"), Derived("D", "$ABSENT"))
                .Filter("UPER(anything) = SYS.TASK_NAME").Target();
            flow.Context = flow.Context with { IsDesignTime = true };
            return flow.Flow.Check().Faults.Select(fault => fault.Code);
        }

        Assert.Equal(["UNKNOWN_COLUMN", "INVALID_EXPRESSION", "BAD_EXPRESSION", "UNKNOWN_PARAMETER", "NOT_EMULATED"], Check($"`entity`: {{`shape`: {Shape("name age:INTEGER")}}}"));
        Assert.Equal(["BAD_EXPRESSION", "UNKNOWN_PARAMETER", "NOT_EMULATED"], Check(""));
    }

    [Fact]
    public void A_flow_with_any_member_dropped_or_garbled_runs_or_names_a_fault() => Gen.Select(Gen.Int[0, int.MaxValue], Gen.Int[0, 5]).List[1, 3].Sample(
        changes =>
        {
            var flow = Orders(Style.Reference).Source("NAMES", "code name", "a,Ann", $"`fixedDataShape`: {Shape("code name")}")
                .Step("LOOKUP", "L", Condition("lookupCondition", "customer = code") + ", `nullFillValues`: {`name`: `?`}", from: "ORDERS NAMES")
                .Step("PIVOT", "P", GroupBy("name") + ", `pivotKeys`: {`pivotAxis`: [`id`], `pivotKeyValueMap`: {`ONE`: [`1`]}}", Derived("X", "SUM(total)", "INTEGER"))
                .Step("UNION", "U", from: "P P").Target(table: "name ONE", maps: "{`modelType`: `DIRECT_NAMED_FIELD_MAP`, `sourceFieldName`: `ONE`, `targetFieldName`: `ONE`}");
            foreach (var (place, kind) in changes)
            {
                var members = ((string[])["ORDERS", "NAMES", "L", "P", "U", "OUT"]).SelectMany(name => Members(flow.Node(name)).Where(member => member.Owner != flow.Node(name))).ToList();
                var (owner, name) = members[place % members.Count];
                owner[name] = kind switch { 0 => null, 1 => "", 2 => "*.(", 3 => 7, 4 => new JsonArray(new JsonObject(), null), _ => new JsonObject() };
            }

            Assert.True(Record.Exception(() => (flow.Flow.Check(), flow.Plan())) is var thrown && thrown is null or FlowException, thrown?.ToString());
        },
        seed: "0N0XIzNsQ0O2",
        iter: 400,
        threads: 1);

    private static IEnumerable<(JsonObject Owner, string Name)> Members(JsonNode? node) => node switch
    {
        JsonObject json => json.SelectMany(member => Members(member.Value).Prepend((json, member.Key))),
        JsonArray array => array.SelectMany(Members),
        _ => [],
    };
}
