using DisEmulator.Rows.Tests.Expressions;
using DisEmulator.Rows.Tests.Flows;
using static DisEmulator.Rows.Tests.Flows.Sketch;

namespace DisEmulator.SparkComparison;

/// <summary>One generated flow, and its twin in Spark's SQL. Every step but the last leaves the table's columns, so any step can follow any other.</summary>
/// <param name="table">Gives the rows.</param>
/// <param name="random">Makes every choice.</param>
/// <param name="expression">Makes an expression of a kind of the grammar.</param>
internal sealed class FlowGenerator(Table table, Random random, Func<string, string> expression)
{
    private readonly List<string> _queries = [];
    private readonly List<string> _columns = [.. table.Columns];
    private string _last = "";

    public Sketch Sketch { get; } = new((Style)random.Next(4));

    /// <summary>For each source, the numbers of its rows.</summary>
    public Dictionary<string, int[]> Sources { get; } = [];

    /// <summary>The operators, without their settings.</summary>
    public List<string> Kinds { get; } = [];

    public bool IsOrdered { get; private set; }

    public string Sql => $"WITH {string.Join(", ", _queries)} SELECT * FROM {Previous}";

    private string Previous => $"q{_queries.Count}";

    private string All => string.Join(", ", _columns);

    private string Name => $"STEP_{_queries.Count}";

    public void Generate()
    {
        _last = Source();
        Twin($"SELECT {All} FROM {Rows(_last)}");
        for (var steps = random.Next(1, 4); steps > 0; steps--)
        {
            Any<Action>(Filter, Compute, Distinct, SetOperator, Join, Lookup, Split)();
        }

        Any<Action>(Declared, Aggregate, Pivot, Flatten, Sort)();
        Sketch.Target(from: _last);
    }

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private void Twin(string query) => _queries.Add($"q{_queries.Count + 1} AS ({Grammar.Twin(query)})");

    private void Step(string type, string twin, string members = "", string fields = "", string? other = null, string? rules = null, int? primary = null)
    {
        Sketch.Step(type, Name, members, fields, $"{_last} {other}".TrimEnd(), rules, primary);
        _last = Name;
        Kinds.Add(type);
        Twin(twin);
    }

    // Rows repeat, so that distinct and the set operators have something to do.
    private string Source()
    {
        var name = $"SOURCE_{Sources.Count}";
        Sources[name] = [.. Enumerable.Range(0, random.Next(4, 20)).Select(_ => random.Next(16))];
        Sketch.Source(name, table.Pick(Sources[name]));
        return name;
    }

    private string Rows(string source) =>
        $"(SELECT place, {All} FROM source JOIN (SELECT posexplode(array({string.Join(", ", Sources[source])})) AS (place, wanted)) ON ordinal = wanted)";

    private void Filter()
    {
        var condition = expression("bool");
        Step("FILTER", $"SELECT * FROM {Previous} WHERE {condition}", Condition("filterCondition", condition));
    }

    private void Compute() => Replace(Any("s", "u", "odd"), Any(expression("any"), "RANK() OVER (PARTITION BY g ORDER BY k DESC)", "COUNT(n) OVER (PARTITION BY k)"));

    private void Replace(string column, string text)
    {
        Step("PROJECTION", $"SELECT *, CAST({text} AS STRING) AS fresh FROM {Previous}", fields: Derived("fresh", text, "VARCHAR"));
        _columns.Remove(column);
        Step("PROJECTION", $"SELECT {All}, fresh AS {column} FROM {Previous}", rules: $"{Names("INCLUDE", $"{string.Join(' ', _columns)} fresh")}, {Rename("fresh", column)}");
        _columns.Add(column);
    }

    private void Distinct() => Step("DISTINCT", $"SELECT DISTINCT * FROM {Previous}");

    private void SetOperator()
    {
        var (type, isAll, other) = (Any("UNION", "MINUS", "INTERSECT"), Any(true, false), Source());
        Step(type, $"SELECT {All} FROM {Previous} {type}{(isAll ? " ALL" : "")} SELECT {All} FROM {Rows(other)}", isAll ? "`isAll`: true" : "", other: other, primary: 1);
    }

    /// <summary>A second input, whose columns have names of their own.</summary>
    private (string Name, string Twin) Right()
    {
        var source = Source();
        Sketch.Step("PROJECTION", $"{source}_KEYS", from: source, rules: $"{Names("INCLUDE", "k n g")}, {Rename("k", "rk")}, {Rename("n", "rn")}, {Rename("g", "rg")}");
        return ($"{source}_KEYS", $"(SELECT place, k AS rk, n AS rn, g AS rg FROM {Rows(source)})");
    }

    private string Matching() => Any("k = rk", "g <=> rg", "k = rk AND g <> rg", "CAST(k AS INT) + 1 = rk", "g = rg OR n = rn", "ROUND(k / 2, 0) BETWEEN rk AND 3");

    private void Join()
    {
        var (type, (other, twin), condition) = (Any("INNER", "LEFT", "RIGHT", "FULL"), Right(), Matching());
        Step("JOINER", $"SELECT * FROM {Previous} {type} JOIN {twin} ON {condition}", $"{Condition("joinCondition", condition)}, `joinType`: `{type}`", other: other);
        Replace("s", "CONCAT_WS('/', s, rk, rn, rg)");
    }

    private void Lookup()
    {
        var (strategy, skips, (other, twin)) = (Any("ALL", "FIRST", "LAST"), Any(true, false), Right());
        var picked = strategy == "ALL" ? twin
            : $"(SELECT * FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY rk ORDER BY place {(strategy == "LAST" ? "DESC" : "")}) AS pick FROM {twin}) WHERE pick = 1)";
        var members = $"{Condition("lookupCondition", "k = rk")}, `multiMatchStrategy`: `RETURN_{strategy}`, `isSkipNoMatch`: {(skips ? "true" : "false")}";
        Step("LOOKUP", $"SELECT * FROM {Previous} {(skips ? "" : "LEFT")} JOIN {picked} ON k = rk", members, other: other);
        Replace("u", "CONCAT_WS('/', u, rn, rg)");
    }

    private void Split()
    {
        var (first, second, strategy, port) = (expression("bool"), expression("bool"), Any("FIRST", "ALL"), Any("second", "rest"));
        var ports = $"{{`key`: `first`, {Condition("splitCondition", first)}}}, {{`key`: `second`, {Condition("splitCondition", second)}}}, {{`key`: `rest`}}";
        var condition = port == "rest" ? $"({first}) IS NOT TRUE AND ({second}) IS NOT TRUE" : strategy == "ALL" ? second : $"({first}) IS NOT TRUE AND {second}";
        Step("SPLIT", $"SELECT * FROM {Previous} WHERE {condition}", $"`dataRoutingStrategy`: `{strategy}`, `outputPorts`: [{ports}]");
        _last += $":{port}";
    }

    private void Declared()
    {
        var (typed, inferred, type) = (expression("number"), expression(Any("any", "nested")), Any("INTEGER", "LONG", "DOUBLE", "VARCHAR", "BOOLEAN"));
        var twin = $"SELECT *, CAST({typed} AS {(type == "VARCHAR" ? "STRING" : type)}) AS typed, {inferred} AS inferred FROM {Previous}";
        Step("PROJECTION", twin, fields: $"{Derived("typed", typed, type)}, {Derived("inferred", inferred)}");
    }

    private void Aggregate()
    {
        var groups = Any("g", "k", "k g", "");
        string[] totals = [$"SUM({expression("exact")})", $"AVG({expression("decimal")})", $"MAX({expression("any")})", "COUNT(*)", "ROUND(SUM(CAST(k AS INT)) / COUNT(DISTINCT n), 2)"];
        var keys = groups.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var selected = keys.Concat(totals.Select((total, index) => $"{total} AS a{index}"));
        Step(
            "AGGREGATOR",
            $"SELECT {string.Join(", ", selected)} FROM {Previous}{(keys.Length == 0 ? "" : $" GROUP BY {string.Join(", ", keys)}")}",
            keys.Length == 0 ? "" : GroupBy(groups),
            string.Join(", ", totals.Select((total, index) => Derived($"a{index}", total))));
    }

    private void Pivot()
    {
        var total = Any("COUNT(n)", "MAX(n)", "SUM(CAST(n AS INT))", "AVG(CAST(n AS DECIMAL(20,0)))");
        Step(
            "PIVOT",
            $"SELECT * FROM (SELECT g, k, n FROM {Previous}) PIVOT ({total} FOR k IN ('1' AS one, '2' AS two, '9' AS nine))",
            $"{GroupBy("g")}, `pivotKeys`: {{`pivotAxis`: [`k`], `pivotKeyValueMap`: {{`one`: [`1`], `two`: [`2`], `nine`: [`9`]}}}}",
            $"{{`modelType`: `PIVOT_FIELD`, {Condition("expr", total)}}}");
    }

    private void Flatten()
    {
        var (array, keepsNulls) = (expression("array"), Any(true, false));
        Step("PROJECTION", $"SELECT k, {array} AS items FROM {Previous}", fields: Derived("items", array));
        Step(
            "FLATTEN",
            $"SELECT k, item AS items, CAST(place AS INT) AS items_INDEX FROM {Previous} LATERAL VIEW {(keepsNulls ? "OUTER" : "")} posexplode(items) AS place, item",
            $"`flattenDetails`: {{`flattenAttributeRoot`: `items`, `flattenProjectionPreferences`: {{`createArrayIndex`: `ALLOW`, `ignoreNullValues`: `{(keepsNulls ? "DO_NOT_ALLOW" : "ALLOW")}`}}}}",
            rules: Names("INCLUDE", "k items"));
    }

    // Every column is a key, so that no tie leaves the order open.
    private void Sort()
    {
        var (key, up) = (expression("any"), Enumerable.Range(0, 2).Select(_ => Any(true, false)).ToList());
        var rules = ((string[])["sorted", "g"]).Zip(up, (name, isUp) => $"{{`wrappedRule`: {Names("INCLUDE", name)}, `isAscending`: {(isUp ? "true" : "false")}}}");
        Step("PROJECTION", $"SELECT g, {key} AS sorted FROM {Previous}", fields: Derived("sorted", key));
        Step(
            "SORT",
            $"SELECT * FROM {Previous} ORDER BY sorted {(up[0] ? "ASC" : "DESC")}, g {(up[1] ? "ASC" : "DESC")}",
            $"`sortKey`: {{`sortRules`: [{string.Join(", ", rules)}]}}",
            rules: Names("INCLUDE", "g sorted"));
        IsOrdered = true;
    }
}
