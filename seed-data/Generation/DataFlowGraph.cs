using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>The nodes of a data flow: source, filter, projection, target. Ports hold rules that pass every column on.</summary>
internal sealed class DataFlowGraph(DerivedIds ids)
{
    public JsonArray Nodes(Dataset source, Dataset.Column? checkedColumn, Dataset target)
    {
        List<JsonObject> steps = [Source(source)];
        if (checkedColumn is not null)
        {
            var column = $"FILTER_1.{Identifier.From(source.Title)}.{checkedColumn.Name}";
            steps.Add(Step("FILTER_OPERATOR", "FILTER_1", new()
            {
                ["filterCondition"] = Expression(checkedColumn.IsNumber ? $"{column} > 0" : $"{column} IS NOT NULL"),
            }));
        }

        var loadedAt = Typed("DERIVED_FIELD", "EXPRESSION_1", "LOADED_AT");
        loadedAt["type"] = "Seeded:/typeSystems/PLATFORM/dataTypes/TIMESTAMP";
        loadedAt["expr"] = Expression("CURRENT_TIMESTAMP");
        steps.Add(Step("PROJECTION_OPERATOR", "EXPRESSION_1", [], loadedAt));
        steps.Add(Target(target));

        var nodes = Chain.Link(ids, steps);
        nodes[^1]!["inputLinks"]![0]!["fieldMap"] = new JsonObject
        {
            ["modelType"] = "COMPOSITE_FIELD_MAP",
            ["fieldMaps"] = new JsonArray(new JsonObject { ["modelType"] = "RULE_BASED_FIELD_MAP", ["mapType"] = "MAPBYNAME" }),
        };
        return nodes;
    }

    private JsonObject Source(Dataset source)
    {
        const string Name = "SOURCE_1";
        var entity = Entity(source);
        entity["key"] = source.EntityKey;
        entity["shape"] = new JsonObject { ["modelType"] = "SHAPE", ["key"] = source.ShapeKey };
        var columns = Typed("DYNAMIC_PROXY_FIELD", Name, Identifier.From(source.Title));
        columns["type"] = AllColumns(source.ShapeKey);
        return Chain.Operator(ids, "SOURCE_OPERATOR", Name, new()
        {
            ["entity"] = entity,
            ["opConfigValues"] = Location(source),
            ["readOperationConfig"] = WithFormat(new() { ["modelType"] = "READ_OPERATION_CONFIG" }, source),
            ["outputPorts"] = Ports("OUTPUT_PORT", Name, columns),
        });
    }

    private JsonObject Step(string modelType, string name, JsonObject members, params JsonNode[] addedFields)
    {
        var incoming = Incoming(name);
        var passed = Typed("PROXY_FIELD", name, name);
        passed["scope"] = (string?)incoming["key"];
        members["inputPorts"] = Ports("INPUT_PORT", name, incoming);
        members["outputPorts"] = Ports("OUTPUT_PORT", name, [passed, .. addedFields]);
        return Chain.Operator(ids, modelType, name, members);
    }

    private JsonObject Target(Dataset target) => Chain.Operator(ids, "TARGET_OPERATOR", "TARGET_1", new()
    {
        ["entity"] = Entity(target),
        ["isPredefinedShape"] = false,
        ["opConfigValues"] = Location(target),
        ["writeOperationConfig"] = WithFormat(new() { ["modelType"] = "WRITE_OPERATION_CONFIG", ["writeMode"] = "OVERWRITE" }, target),
        ["inputPorts"] = Ports("INPUT_PORT", "TARGET_1", Incoming("TARGET_1")),
    });

    private JsonObject Incoming(string step)
    {
        var field = Typed("DYNAMIC_INPUT_FIELD", step, step);
        field["type"] = AllColumns(scope: null);
        return field;
    }

    private JsonArray Ports(string modelType, string step, params JsonNode[] fields)
    {
        var port = Typed(modelType, step, step);
        port["portType"] = "DATA";
        port["fields"] = new JsonArray(fields);
        return new JsonArray(port);
    }

    private JsonObject Typed(string modelType, string step, string name) =>
        new() { ["modelType"] = modelType, ["key"] = ids.Key(modelType, step), ["name"] = name };

    private static JsonObject AllColumns(string? scope)
    {
        JsonObject rule = new() { ["modelType"] = "NAME_PATTERN_RULE", ["pattern"] = ".*", ["matchingStrategy"] = "NAME_ONLY", ["ruleType"] = "INCLUDE" };
        JsonObject handler = new() { ["modelType"] = "RULE_TYPE_CONFIGS", ["projectionRules"] = new JsonArray(rule) };
        if (scope is not null)
        {
            handler["scope"] = scope;
        }

        return new() { ["modelType"] = "DYNAMIC_TYPE", ["typeHandler"] = handler };
    }

    private static JsonObject Expression(string text) => new() { ["modelType"] = "EXPRESSION", ["exprString"] = text };

    private static JsonObject Entity(Dataset data) =>
        WithFormat(new() { ["modelType"] = data.EntityType, ["name"] = data.Name, ["resourceName"] = data.Name }, data);

    private static JsonObject WithFormat(JsonObject owner, Dataset data)
    {
        if (data.Format is not null)
        {
            JsonObject attributes = new() { ["modelType"] = $"{data.Format}_FORMAT", ["encoding"] = "UTF-8" };
            if (data.Format == "CSV")
            {
                (attributes["delimiter"], attributes["quoteCharacter"], attributes["hasHeader"]) = ($"{data.Delimiter}", "\"", true);
            }

            owner["dataFormat"] = new JsonObject { ["type"] = data.Format, ["formatAttribute"] = attributes };
        }

        return owner;
    }

    private static JsonObject Location(Dataset data)
    {
        var schema = Bodies.Reference("SCHEMA", data.SchemaKey);
        schema["name"] = data.Schema;
        return new()
        {
            ["configParamValues"] = new JsonObject
            {
                ["dataAssetParam"] = new JsonObject { ["refValue"] = Bodies.Reference(data.Asset.Type, data.Asset.Key) },
                ["connectionParam"] = new JsonObject { ["refValue"] = Bodies.Reference(data.Asset.ConnectionType, data.Asset.ConnectionKey) },
                ["schemaParam"] = new JsonObject { ["refValue"] = schema },
            },
        };
    }
}
