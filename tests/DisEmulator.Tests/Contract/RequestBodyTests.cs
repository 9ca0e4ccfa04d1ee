using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

public sealed class RequestBodyTests
{
    private const string Named = "'name':'n','identifier':'N','registryMetadata':{}";

    [Theory]
    [InlineData("CreateProject", "{'identifier':'P'}", "name")]
    [InlineData("CreateProject", "{'name':null,'identifier':'P'}", "name")]
    [InlineData("CreateTask", $"{{{Named}}}", "modelType")]
    [InlineData("CreateDataFlow", $"{{{Named},'nodes':[{{}},null,{{'operator':{{}}}}]}}", "nodes[2].operator.modelType")]
    [InlineData("CreatePatch", "{'patchType':'PUBLISH'}", "objectKeys")]
    [InlineData("UpdateProject", "{'key':'k','modelType':'USER_PROJECT'}", "objectVersion")]
    [InlineData("CommitMultipartUpload", "{'partsToCommit':[{'partNum':1}]}", "partsToCommit[0].etag")]
    public void AMissingMemberIsNamedByItsPath(string operation, string body, string path)
    {
        var violation = Check(operation, Parse(body));

        Assert.Equal("MissingParameter", violation?.Code);
        Assert.StartsWith($"{path} is required and must be ", violation?.Message);
    }

    [Theory]
    [InlineData("'objectStatus':1.5", "objectStatus must be a 32-bit integer, not 1.5.")]
    [InlineData("'objectStatus':2147483648", "objectStatus must be a 32-bit integer, not 2147483648.")]
    [InlineData("'endTimeMillis':1e40", "endTimeMillis must be a 64-bit integer, not 1e40.")]
    [InlineData("'retryDelay':'NaN'", "retryDelay must be a number, not \"NaN\".")]
    [InlineData("'retryDelay':1e999", "retryDelay must be a number, not 1e999.")]
    [InlineData("'isEnabled':1", "isEnabled must be true or false, not 1.")]
    [InlineData("'description':['a']", "description must be a string, not an array.")]
    [InlineData("'retryDelayUnit':'WEEKS'", "retryDelayUnit must be one of SECONDS, MINUTES, HOURS, DAYS, not \"WEEKS\".")]
    [InlineData("'scheduleRef':'k'", "scheduleRef must be an object (Schedule), not a string.")]
    [InlineData("'parentRef':{'parent':{}}", "parentRef.parent must be a string, not an object.")]
    [InlineData("'metadata':{'labels':'a'}", "metadata.labels must be an array, not a string.")]
    [InlineData(
        "'metadata':{'timeCreated':'12:00'}",
        "metadata.timeCreated must be an RFC 3339 time such as 2026-01-31T12:00:00Z, not \"12:00\".")]
    [InlineData(
        "'configProviderDelegate':{'bindings':{'A\\nB':3}}",
        "configProviderDelegate.bindings.A\\nB must be an object (ParameterValue), not 3.")]
    public void AWrongValueIsNamedWithWhatWasExpected(string member, string message) =>
        Assert.Equal(new("InvalidParameter", message), Check("CreateTaskSchedule", Parse($"{{{Named},{member}}}")));

    [Theory]
    [InlineData("'objectStatus':'8'", "'objectStatus':8")]
    [InlineData("'objectStatus':8.0", "'objectStatus':8")]
    [InlineData("'endTimeMillis':1.7e12", "'endTimeMillis':1700000000000")]
    [InlineData("'retryDelay':'0.5'", "'retryDelay':0.5")]
    [InlineData("'isEnabled':'true'", "'isEnabled':true")]
    [InlineData("'modelVersion':20210408", "'modelVersion':'20210408'")]
    [InlineData("'retryDelayUnit':'minutes'", "'retryDelayUnit':'MINUTES'")]
    [InlineData("'key':null,'other':null,'more':{'kept':null}", "'more':{'kept':null}")]
    [InlineData("'metadata':{'labels':[null,1]}", "'metadata':{'labels':['1']}")]
    [InlineData("'metadata':{'timeCreated':'2026-01-31T13:00:00+01:00'}", "'metadata':{'timeCreated':'2026-01-31T12:00:00.000Z'}")]
    [InlineData(
        "'scheduleRef':{'frequencyDetails':{'modelType':'daily'}}",
        "'scheduleRef':{'frequencyDetails':{'modelType':'DAILY'}}")]
    public void AValueTakesItsDeclaredForm(string sent, string stored)
    {
        var body = Parse($"{{{Named},{sent}}}");

        Assert.Null(Check("CreateTaskSchedule", body));
        Assert.Equal(Parse($"{{{Named},{stored}}}").ToJsonString(), body.ToJsonString());
    }

    [Theory]
    [InlineData("CreatePatch", "{'patchType':'REFRESH'}")]
    [InlineData("CreatePatch", "{'patchType':'PUBLISH','objectKeys':['k']}")]
    [InlineData("UpdateConnection", "{'modelType':'ORACLEDB_CONNECTION','key':'k'}")]
    [InlineData("UpdateTaskRun", "{'status':'TERMINATING'}")]
    [InlineData("CreateTaskRun", "{'key':1,'registryMetadata':{'aggregatorKey':'k'}}")]
    [InlineData("CreateDataFlow", $"{{{Named},'nodes':[{{'operator':{{'modelType':'FILTER_OPERATOR'}}}}]}}")]
    [InlineData("CreateConnectionValidation", "{'dataAsset':{'modelType':'HDFS_DATA_ASSET','key':'k'}}")]
    public void WhatRealClientsLeaveOutIsNotDemanded(string operation, string body) => Assert.Null(Check(operation, Parse(body)));

    [Fact]
    public void AnUnknownSubtypeIsRefusedWithTheKnownOnes() =>
        Assert.Matches(
            "^modelType must be one of .*REST_TASK.*, not \"RESTFUL_TASK\"",
            Check("CreateTask", Parse($"{{{Named},'modelType':'RESTFUL_TASK'}}"))?.Message);

    [Fact]
    public void AMemberOfOneSubtypeGetsItsModelTypeAndTakesNoOther()
    {
        var body = Parse($"{{{Named},'parameters':[{{}}]}}");
        var other = Parse($"{{{Named},'parameters':[{{'modelType':'SHAPE'}}]}}");

        Assert.Null(Check("CreateDataFlow", body));
        Assert.Equal("PARAMETER", (string?)body["parameters"]![0]!["modelType"]);
        Assert.Equal("parameters[0].modelType must be one of PARAMETER, not \"SHAPE\".", Check("CreateDataFlow", other)?.Message);
    }

    [Fact]
    public void ABodyIsDemandedOnlyWhereTheOperationTakesOne()
    {
        Assert.Equal("MissingParameter", Check("CreateProject", null)?.Code);
        Assert.Null(Check("StartWorkspace", null));
    }

    [Fact]
    public void ALongValueIsCutShortInTheMessage() =>
        Assert.InRange(Check("UpdateTaskRun", new() { ["objectVersion"] = new string('x', 100_000) })!.Message.Length, 80, 200);

    [Fact]
    public void AnArchivedObjectIsCheckedForTypesAlone()
    {
        var connection = ApiContract.Model("Connection");

        Assert.Null(RequestValidator.CheckModel(connection, Parse("{'modelType':'ORACLE_EBS_CONNECTION'}")));
        Assert.NotNull(RequestValidator.CheckModel(connection, Parse("{'modelType':'ORACLE_EBS_CONNECTION','username':{}}")));
    }

    private static JsonObject Parse(string singleQuoted) => JsonNode.Parse(singleQuoted.Replace('\'', '"'))!.AsObject();

    private static ContractViolation? Check(string operation, JsonObject? body) =>
        RequestValidator.CheckBody(ApiContract.Operation(operation)!, body);
}
