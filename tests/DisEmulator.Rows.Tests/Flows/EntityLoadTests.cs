using DisEmulator.Rows.Flows;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.Rows.Tests.Flows;

public sealed class EntityLoadTests
{
    public static TheoryData<string, string, string, string> Tasks => new()
    {
        { Pattern("INCLUDE", "*.csv"), "", "`targetEntityNamePrefix`: `STG_`", "orders.csv>STG_ORDERS_CSV people.csv>STG_PEOPLE_CSV" },
        { Names("EXCLUDE", "orders.csv people.csv absent"), "", "`targetEntityNameSuffix`: `_2`", "Items>Items_2" },
        { "", "{`modelType`: `NAMED_ENTITY_MAP`, `sourceEntity`: `dataref:c/s/TABLE_ENTITY:ITEMS`, `targetEntity`: `GOODS`}", "", "Items>GOODS" },
        { "", "{`modelType`: `RULE_BASED_ENTITY_MAP`, `mapType`: `MAPBYPATTERN`, `fromPattern`: `*.csv`, `toPattern`: `T_$1`}", "", "orders.csv>T_orders people.csv>T_people" },
        { "", "{`modelType`: `RULE_BASED_ENTITY_MAP`, `mapType`: `MAPBYNAME`}", "", "orders.csv>ORDERS Items>ITEMS" },
    };

    [Theory]
    [MemberData(nameof(Tasks))]
    public void Entities_are_picked_by_rules_or_maps_and_their_targets_are_named(string scope, string maps, string target, string loads) =>
        Assert.Equal(loads, string.Join(' ', Loads(Loader(scope, maps, target)).Select(load => $"{load.Source}>{load.Target}")));

    [Fact]
    public void A_missing_entity_fails_the_task_and_a_task_that_names_none_cannot_be_run()
    {
        Assert.Equal(
            "S: the task names the entity order.csv, which is not there (did you mean orders.csv?).",
            Assert.Throws<FlowException>(() => Loads(Loader(Names("INCLUDE", "order.csv"), ""))).Message);
        Assert.False(Assert.Throws<FlowException>(() => Loads(Loader(Pattern("INCLUDE", "*.json"), ""))).IsUnsupported);
        Assert.True(Assert.Throws<FlowException>(() => Loads(Loader("", ""))).IsUnsupported);
    }

    [Theory]
    [InlineData("s.csv", "b|1")]
    [InlineData("other.csv", "b|2")]
    public void A_map_of_columns_can_be_limited_to_some_entities(string entity, string rows)
    {
        const string Pair = "{`modelType`: `DIRECT_NAMED_FIELD_MAP`, `sourceFieldName`: `a`, `targetFieldName`: `b`}";
        var flow = Loader("", $"{{`modelType`: `CONDITIONAL_COMPOSITE_FIELD_MAP`, `fieldMapScope`: [{Names("INCLUDE", entity)}], `fieldMaps`: [{Pair}]}}");
        flow.Tables["OUT"] = Columns("b");

        Assert.Equal(rows, flow.Rows());
    }

    private static IReadOnlyList<EntityLoad> Loads(Sketch loader) => EntityLoads.Of(loader.Flow, ["orders.csv", "people.csv", "Items"], ["ORDERS", "ITEMS"], isTable: true);

    private static Sketch Loader(string scope, string maps, string target = "")
    {
        var flow = new Sketch().Source("S", "a b", "1,2").Target(members: target);
        flow.Context = flow.Context with { Task = Parse($"`conditionalCompositeFieldMap`: {{`fieldMapScope`: [{scope}], `fieldMaps`: [{maps}]}}") };
        return flow;
    }
}
