using DisEmulator.Contract;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace DisEmulator.Tests.Contract;

public sealed class RequestQueryTests
{
    [Theory]
    [InlineData("ListProjects", "")]
    [InlineData("ListProjects", "limit=1&sortOrder=asc&identifier=A&identifier=B")]
    [InlineData("ListTaskRuns", "limit=1000&sortBy=timeUpdated&aggregatorType=REST_TASK")]
    [InlineData("ListTaskRunLineages", "timeUpdatedGreaterThan=2026-01-31T12:00:00Z")]
    [InlineData("GetBucket", "fields=approximateCount,approximateSize")]
    [InlineData("StopWorkspace", "quiesceTimeout=1800000&isForceOperation=True")]
    public void WhatRealClientsSendIsAccepted(string operation, string query) => Assert.Null(Check(operation, query));

    [Theory]
    [InlineData("ListProjects", "limit=0", "limit must be an integer from 1 to 1000, not \"0\".")]
    [InlineData("ListProjects", "limit=1001", "limit must be an integer from 1 to 1000, not \"1001\".")]
    [InlineData("ListProjects", "limit=", "limit must be an integer from 1 to 1000, not \"\".")]
    [InlineData("ListProjects", "sortOrder=UP", "sortOrder must be one of ASC, DESC, not \"UP\".")]
    [InlineData("ListWorkspaces", "compartmentId=a&compartmentId=b", "compartmentId must be sent once, not 2 times.")]
    [InlineData("StopWorkspace", "quiesceTimeout=1e3", "quiesceTimeout must be a 64-bit integer, not \"1e3\".")]
    [InlineData("StopWorkspace", "isForceOperation=yes", "isForceOperation must be true or false, not \"yes\".")]
    public void AWrongParameterIsNamedWithWhatWasExpected(string operation, string query, string message) =>
        Assert.Equal(new("InvalidParameter", $"The query parameter {message}"), Check(operation, query));

    [Theory]
    [InlineData("")]
    [InlineData("compartmentId=")]
    [InlineData("limit=5")]
    public void ARequiredParameterIsDemanded(string query) =>
        Assert.Equal(
            new("MissingParameter", "The query parameter compartmentId is required and must be a string."),
            Check("ListWorkspaces", query));

    private static ContractViolation? Check(string operation, string query) =>
        RequestValidator.CheckQuery(ApiContract.Operation(operation)!, new QueryCollection(QueryHelpers.ParseQuery(query)));
}
