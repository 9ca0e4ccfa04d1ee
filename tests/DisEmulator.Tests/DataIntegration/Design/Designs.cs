namespace DisEmulator.Tests.DataIntegration.Design;

/// <summary>Request bodies for design objects and data assets.</summary>
internal static class Designs
{
    public const string Absent = "00000000-0000-4000-8000-000000000000";

    /// <param name="identifier">Also its name.</param>
    /// <param name="members">Further members, as JSON with single quotes and without the braces.</param>
    /// <param name="parent">The key of what holds it.</param>
    public static JsonObject Body(string identifier, string members = "", string? parent = null)
    {
        var body = Json(members);
        (body["name"], body["identifier"]) = (identifier, identifier);
        body["registryMetadata"] = new JsonObject { ["aggregatorKey"] = parent };
        return body;
    }

    public static JsonObject Json(string members) => JsonNode.Parse($"{{{members.Replace('\'', '"')}}}")!.AsObject();

    /// <summary>A data flow or a pipeline from chains such as "SOURCE FILTER TARGET". A name gives its operator's type, and a digit tells two apart.</summary>
    public static JsonObject Flow(string identifier, params string[] chains)
    {
        var steps = chains.Select(chain => chain.Split(' ')).ToList();
        var edges = steps.SelectMany(chain => chain.Zip(chain.Skip(1))).ToList();
        var flow = Body(identifier);
        flow["nodes"] = steps.SelectMany(chain => chain).Distinct().Select(name => new JsonObject
        {
            ["key"] = name,
            ["operator"] = Json($"'modelType': '{name.TrimEnd('1', '2')}_OPERATOR', 'identifier': '{name}'"),
            ["inputLinks"] = edges.Where(edge => edge.Second == name).Select(edge => Json($"'key': 'in {edge}', 'fromLink': 'out {edge}'")).ToJsonArray(),
            ["outputLinks"] = edges.Where(edge => edge.First == name).Select(edge => Json($"'key': 'out {edge}', 'toLinks': ['in {edge}']")).ToJsonArray(),
        }).ToJsonArray();
        return flow;
    }

    public static JsonObject Running(string identifier, string taskKey)
    {
        var pipeline = Flow(identifier, "START TASK END");
        pipeline.Operator("TASK")["task"] = Json($"'modelType': 'INTEGRATION_TASK', 'key': '{taskKey}'");
        return pipeline;
    }

    public static JsonObject Operator(this JsonNode flow, string identifier) =>
        flow.Objects("nodes").Select(node => node["operator"]!.AsObject()).Single(step => step.Text("identifier") == identifier);

    public static JsonObject IntegrationTask(string identifier, string flowKey, string? parent = null) =>
        Body(identifier, $"'modelType': 'INTEGRATION_TASK', 'dataFlow': {{'key': '{flowKey}'}}", parent);

    public static JsonObject PipelineTask(string identifier, string pipelineKey) =>
        Body(identifier, $"'modelType': 'PIPELINE_TASK', 'pipeline': {{'key': '{pipelineKey}'}}");

    public static JsonObject Database(string identifier, string host = "db.example", string credentials = "'password': 'hunter2'") => Body(identifier, $$"""
        'modelType': 'ORACLE_DATA_ASSET', 'host': '{{host}}', 'port': '1521',
        'defaultConnection': {'name': 'Main', 'identifier': 'MAIN', 'username': 'etl', {{credentials}} }
        """);

    public static JsonObject Storage(string identifier, string objectNamespace = "acmens") => Body(identifier, $$"""
        'modelType': 'ORACLE_OBJECT_STORAGE_DATA_ASSET', 'namespace': '{{objectNamespace}}', 'defaultConnection': {'name': 'Main', 'identifier': 'MAIN'}
        """);

    /// <summary>The body of an update of an object as it was read.</summary>
    public static JsonObject Change(JsonNode stored, string members) => Json(members).CopyFrom(stored.AsObject(), "key", "modelType", "objectVersion");
}
