using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

/// <summary>Request bodies for REST tasks.</summary>
internal static class RestTasks
{
    public const string Workspace = "https://dataintegration.${SYS.REGION}.oci.oraclecloud.com/20200430/workspaces/${SYS.WORKSPACE_ID}";
    public const string OwnRuns = Workspace + "/applications/${SYS.APPLICATION_KEY}/taskRuns";
    public const string Status = "CAST(json_path(SYS.RESPONSE_PAYLOAD, '$.status') AS String)";

    public static JsonObject Rest(string identifier, string method, string url, string? payload = null) =>
        Body(identifier, "'modelType': 'REST_TASK'").Calling("execute", method, url, payload);

    public static JsonObject Calling(this JsonObject task, string phase, string method, string url, string? payload = null)
    {
        var settings = new JsonObject { ["requestURL"] = new JsonObject { ["stringValue"] = url } };
        if (payload is not null)
        {
            var text = Settings(new() { ["dataParam"] = new JsonObject { ["stringValue"] = payload } });
            settings["requestPayload"] = new JsonObject { ["refValue"] = new JsonObject { ["modelType"] = "JSON_TEXT", ["configValues"] = text } };
        }

        task[$"{phase}RestCallConfig"] = new JsonObject { ["methodType"] = method, ["configValues"] = Settings(settings) };
        return task;
    }

    public static JsonObject Signed(this JsonObject task, string source = "WORKSPACE") =>
        task.Overlay(Json($"'authConfig': {{'modelType': 'OCI_RESOURCE_AUTH_CONFIG', 'resourcePrincipalSource': '{source}'}}"));

    public static JsonObject SucceedingIf(this JsonObject task, string condition) =>
        task.Overlay(new() { ["opConfigValues"] = Settings(new() { ["successCondition"] = Condition(condition) }) });

    /// <summary>Polls once a minute. <c>#{ID}</c> is the <c>key</c> of the first answer.</summary>
    public static JsonObject Polling(this JsonObject task, string url, string condition, int minutes)
    {
        task.Calling("poll", "GET", url).At("pollRestCallConfig", "configValues", "configParamValues")!.AsObject()
            .Overlay(Json($"'pollInterval': {{'objectValue': 60}}, 'pollMaxDuration': {{'objectValue': {minutes}}}, 'pollMaxDurationUnit': {{'stringValue': 'MINUTES'}}"))
            .Add("pollCondition", Condition(condition));
        task["apiCallMode"] = "ASYNC_GENERIC";
        task["typedExpressions"] = new JsonArray(new JsonObject { ["name"] = "ID", ["expression"] = "json_path(SYS.RESPONSE_PAYLOAD_JSON, '$.key')" });
        return task;
    }

    public static string Starting(string taskKey) => $$$"""{"registryMetadata": {"aggregatorKey": "{{{taskKey}}}"}}""";

    private static JsonObject Settings(JsonObject values) => new() { ["configParamValues"] = values };

    private static JsonObject Condition(string text) => new() { ["refValue"] = new JsonObject { ["modelType"] = "EXPRESSION", ["exprString"] = text } };
}
