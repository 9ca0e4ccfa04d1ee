using DisEmulator.Rows.Flows;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Tests.Flows;

/// <summary>The ways in which clients write the same flow.</summary>
public enum Style
{
    /// <summary>Ports only where they hold something, and links that name none.</summary>
    Bare,

    /// <summary>Scopes as keys, and ".*" for everything.</summary>
    Scope,

    /// <summary>Scope references, "*" for everything, and operators renamed since their fields were named.</summary>
    Reference,

    /// <summary>Scopes as whole objects, operators with no identifier, and fields whose names no expression uses.</summary>
    Inline,
}

/// <summary>Writes a flow's JSON from a few calls. JSON is given with backticks for double quotes, and without its outer braces.</summary>
internal sealed class Sketch(Style style = Style.Scope)
{
    private readonly List<JsonObject> _nodes = [];
    private string _last = "";

    public Dictionary<string, Relation> Entities { get; } = [];

    public Dictionary<string, IReadOnlyList<StructField>> Tables { get; } = [];

    public JsonArray Parameters { get; } = [];

    public FlowContext Context { get; set; } = new(new DateTimeOffset(2024, 3, 1, 12, 0, 0, TimeSpan.Zero));

    public Flow Flow => new(
        new JsonObject { ["nodes"] = new JsonArray([.. _nodes.Select(node => node.DeepClone())]), ["parameters"] = Parameters.DeepClone() }, Context);

    public static JsonObject Parse(string members) => JsonNode.Parse($"{{{members.Replace('`', '"')}}}")!.AsObject();

    /// <param name="text">Names, each with a type after a colon unless it is text: <c>id:int name</c>.</param>
    public static List<StructField> Columns(string text) =>
        [.. text.Split(' ').Select(column => column.Split(':')).Select(parts => new StructField(parts[0], DeclaredTypes.Read(parts.ElementAtOrDefault(1) ?? "string")!))];

    public static string Shape(string columns) => $"{{`type`: {{`modelType`: `COMPOSITE_TYPE`, `elements`: [{string.Join(", ", columns.Split(' ').Select(ShapeField))}]}}}}";

    public static string Condition(string member, string text) => $"`{member}`: {{`exprString`: {JsonValue.Create(text).ToJsonString()}}}";

    public static string Derived(string name, string expression, string? type = null, string more = "") =>
        $"{{`modelType`: `DERIVED_FIELD`, `name`: `{name}`, {Condition("expr", expression)}, "
        + $"{(type is null ? "`isUseInferredType`: true" : $"`type`: `Seeded:/typeSystems/PLATFORM/dataTypes/{type}`")} {more}}}";

    public static string Names(string ruleType, string names, string more = "") =>
        $"{{`modelType`: `NAME_LIST_RULE`, `ruleType`: `{ruleType}`, `names`: [`{names.Replace(" ", "`, `", StringComparison.Ordinal)}`] {more}}}";

    public static string Pattern(string ruleType, string pattern, string more = "") =>
        $"{{`modelType`: `NAME_PATTERN_RULE`, `ruleType`: `{ruleType}`, `pattern`: `{pattern}` {more}}}";

    public static string Rename(string from, string to, string more = "") => $"{{`modelType`: `RENAME_RULE`, `fromName`: `{from}`, `toName`: `{to}` {more}}}";

    public static string Dynamic(string rules, string more = "") =>
        $"`type`: {{`modelType`: `DYNAMIC_TYPE`, `typeHandler`: {{`modelType`: `RULE_TYPE_CONFIGS`, `projectionRules`: [{rules}] {more}}}}}";

    public static string GroupBy(string names) => $"`groupByColumns`: {{`modelType`: `DYNAMIC_PROXY_FIELD`, `key`: `groups`, {Dynamic(Names("INCLUDE", names))}}}";

    /// <param name="name">Of its operator and of its group.</param>
    /// <param name="columns">As for <see cref="Columns"/>.</param>
    /// <param name="rows">Rows between bars and values between commas. An empty value is NULL.</param>
    /// <param name="members">Of the operator.</param>
    public Sketch Source(string name, string columns, string rows, string members = "")
    {
        var fields = Columns(columns);
        var values = rows.Split('|').Select(row => row.Split(',').Zip(fields, (value, field) => $"CAST({(value.Length == 0 ? "NULL" : SqlText.Literal(value))} AS {field.Type.Sql})"));
        return Source(name, new Relation($"VALUES ({string.Join("), (", values.Select(row => string.Join(", ", row)))})", fields), members);
    }

    public Sketch Source(string name, Relation rows, string members = "")
    {
        Entities[name] = rows;
        var step = Add("SOURCE", name, [], members);
        if (style != Style.Bare)
        {
            var scope = style == Style.Reference ? $"`scopeReference`: {{`referenceType`: `BOUND_ENTITY_SHAPE`, `referenceObject`: `{name}`}}" : "`scope`: `c/b/FILE_ENTITY:x/SHAPE`";
            step["outputPorts"] = Ports(name, $"{{`modelType`: `DYNAMIC_PROXY_FIELD`, `name`: `{(style == Style.Inline ? "FIELD1" : name)}`, {Dynamic(Everything, $", {scope}")}}}");
        }

        return this;
    }

    /// <param name="type">Such as FILTER.</param>
    /// <param name="name">What expressions call its input, and the group of what it computes.</param>
    /// <param name="members">Of the operator.</param>
    /// <param name="fields">Computed ones, after those that pass the inputs on.</param>
    /// <param name="from">The operators before it, or NAME:PORT; the last one added if it is left out.</param>
    /// <param name="rules">On its first input.</param>
    /// <param name="primary">The one input, counted from 1, that its output stands for.</param>
    public Sketch Step(string type, string name, string members = "", string fields = "", string? from = null, string? rules = null, int? primary = null)
    {
        var inputs = (from ?? _last).Split(' ');
        var step = Add(type, name, inputs, members);
        var isPlain = style == Style.Bare && rules is null && primary is null;
        var names = inputs.Select((_, at) => style == Style.Inline ? $"INPUT{at + 1}" : inputs.Length == 1 ? name : $"{name}_{at + 1}").ToList();
        var incoming = names.Select((input, at) => $"{{`modelType`: `DYNAMIC_INPUT_FIELD`, `key`: `{name} field {at}`, `name`: `{input}`, {Dynamic((at == 0 ? rules : null) ?? Everything)}}}").ToList();
        if (!isPlain)
        {
            step["inputPorts"] = new JsonArray([.. incoming.Select((field, at) => Parse($"`key`: `{name} port {at}`, `fields`: [{field}]"))]);
        }

        var proxies = incoming.Select((field, at) => Proxy(step["groupByColumns"] is null ? field : "{`key`: `groups`}")).Where((_, at) => !isPlain && (primary ?? at + 1) == at + 1);
        if (type != "TARGET" && proxies.Append(fields).Where(field => field.Length > 0).ToList() is [_, ..] outgoing)
        {
            step["outputPorts"] ??= Ports(name, string.Join(", ", outgoing));
        }

        return this;
    }

    public Sketch Filter(string condition, string name = "FILTER_1", string? from = null) => Step("FILTER", name, Condition("filterCondition", condition), from: from);

    public Sketch Compute(params string[] fields) => Step("PROJECTION", $"EXPRESSION_{_nodes.Count(node => node.Text("operator", "modelType") == "PROJECTION_OPERATOR") + 1}", fields: string.Join(", ", fields));

    /// <param name="name">Of its operator.</param>
    /// <param name="from">As for <see cref="Step"/>.</param>
    /// <param name="table">The columns of a table that exists.</param>
    /// <param name="maps">Field maps.</param>
    /// <param name="rules">On its input.</param>
    /// <param name="members">Of the operator.</param>
    public Sketch Target(string name = "OUT", string? from = null, string? table = null, string maps = "", string? rules = null, string members = "")
    {
        Step("TARGET", name, members, from: from, rules: rules);
        _nodes[^1]["inputLinks"]![0]!["fieldMap"] = Parse($"`modelType`: `COMPOSITE_FIELD_MAP`, `fieldMaps`: [{maps}]");
        if (table is not null)
        {
            Tables[name] = Columns(table);
        }

        return this;
    }

    public Sketch Parameter(string members)
    {
        Parameters.Add((JsonNode)Parse(members));
        return this;
    }

    public JsonObject Node(string name) => _nodes.Single(node => node.Text("name") == name);

    private string Everything => Pattern("INCLUDE", style == Style.Reference ? "*" : ".*");

    private static string ShapeField(string column) => column.Split(':') is var parts
        ? $"{{`modelType`: `SHAPE_FIELD`, `name`: `{parts[0]}`, `type`: `Seeded:/typeSystems/PLATFORM/dataTypes/{parts.ElementAtOrDefault(1) ?? "VARCHAR"}`}}"
        : "";

    private static JsonArray Ports(string name, string fields) => new(Parse($"`modelType`: `OUTPUT_PORT`, `key`: `{name} out`, `fields`: [{fields}]"));

    private string Proxy(string field) => (style, Parse($"`it`: {field}").Text("it", "key")) switch
    {
        (Style.Reference, var key) => $"{{`modelType`: `PROXY_FIELD`, `scopeReference`: {{`referenceType`: `DIRECT_REF`, `referenceObject`: `{key}`}}}}",
        (Style.Inline, _) => $"{{`modelType`: `DYNAMIC_PROXY_FIELD`, {Dynamic(Everything, $", `scope`: {field}")}}}",
        var (_, key) => $"{{`modelType`: `PROXY_FIELD`, `scope`: `{key}`}}",
    };

    private JsonObject Add(string type, string name, string[] inputs, string members)
    {
        var step = Parse(members);
        (step["modelType"], step["key"]) = ($"{type}_OPERATOR", name);
        step[style == Style.Inline ? "name" : "identifier"] = style == Style.Reference ? $"RENAMED_{name}" : name;
        var links = inputs.Select((input, at) => Link(input.Split(':'), name, at)).ToList();

        // Where links name their ports, their own order must not matter.
        _nodes.Add(new JsonObject
        {
            ["name"] = name,
            ["operator"] = step,
            ["inputLinks"] = new JsonArray([.. style == Style.Reference ? Enumerable.Reverse(links) : links]),
            ["outputLinks"] = new JsonArray(),
        });
        _last = name;
        return step;
    }

    private JsonObject Link(string[] from, string to, int at)
    {
        var (key, port, outputs) = (string.Join(':', from), from.ElementAtOrDefault(1) ?? (style == Style.Bare ? "" : $"{from[0]} out"), Node(from[0])["outputLinks"]!.AsArray());
        if (!outputs.Any(link => link.Text("key") == key))
        {
            outputs.Add((JsonNode)Parse($"`key`: `{key}`, `port`: `{port}`, `toLinks`: []"));
        }

        outputs.Single(link => link.Text("key") == key)!["toLinks"]!.AsArray().Add((JsonNode)$"{to} link {at}");
        return Parse($"`key`: `{to} link {at}`, `fromLink`: `{key}`, `port`: `{(style == Style.Bare ? "" : $"{to} port {at}")}`");
    }
}
