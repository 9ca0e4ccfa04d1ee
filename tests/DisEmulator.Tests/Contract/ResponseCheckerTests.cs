namespace DisEmulator.Tests.Contract;

/// <summary>Every HTTP test relies on the checker, so it must be seen to fail.</summary>
public sealed class ResponseCheckerTests
{
    [Theory]
    [InlineData("GetProject", """{"objectVersion":"1"}""", "body.objectVersion must be a 32-bit integer")]
    [InlineData("GetProject", """{"metadata":{"timeCreated":"2026-01-31"}}""", "body.metadata.timeCreated must be an RFC 3339")]
    [InlineData("GetProject", "null", "body must be an object")]
    [InlineData("GetTask", """{"modelType":"NO_TASK"}""", "body.modelType names no subtype of Task")]
    [InlineData("GetTask", """{"modelType":"REST_TASK","methodType":"get"}""", "body.methodType must be one of")]
    [InlineData("GetWorkspace", """{"id":"w"}""", "body.displayName is missing")]
    [InlineData("ListProjects", """{"items":[{"nodes":[]}]}""", "body.items[0].nodes is not a member of ProjectSummary")]
    [InlineData("ListWorkspaces", """{"items":[]}""", "body must be an array")]
    public void AFaultIsFound(string operation, string body, string fault) =>
        Assert.Contains(fault, Assert.Single(ResponseChecker.Check(operation, JsonNode.Parse(body))));

    [Theory]
    [InlineData("GetWorkspace", """{"id":"w","displayName":"d","key":"k"}""")]
    [InlineData("GetProject", """{"metadata":{"unknown":1}}""")]
    [InlineData("GetConnection", """{"modelType":"ORACLE_EBS_CONNECTION","username":"u"}""")]
    public void ASoundResponseHasNone(string operation, string body) =>
        Assert.Empty(ResponseChecker.Check(operation, JsonNode.Parse(body)));
}
