using System.Text;
using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest.Mocks;

/// <summary>The calls of REST tasks that a mock answers. None of them stands in for the gate: what the emulator serves is never mocked.</summary>
internal sealed class MockCalls(MockedRequests requests)
{
    /// <summary>The <c>response</c> or the <c>error</c> for <see cref="RestRun.AnswerJob"/>; null if the call is not a mock's to answer.</summary>
    public JsonObject? Answer(Run run, RestRequest request, bool isServed)
    {
        var (work, tenancyId) = (run.Work, run.Document.TenancyId);
        var candidates = StoredMock.In(work.State, tenancyId).Concat(StoredMock.In(work.State, Document.Global));
        if (StoredMock.ByPrecedence(candidates).FirstOrDefault(candidate => candidate.Matches(request)) is not { } mock)
        {
            return null;
        }

        if (isServed)
        {
            run.Note($"A mock matches {request.Title} and is passed over, since the emulator serves that call itself.");
            return null;
        }

        var response = LacksSignature(request) ? Unauthenticated(run, request) : NextReply(run, request, mock);
        var record = MockedRequests.Describe(run, request, response?.Status);
        work.Transaction.AfterCommit(() => requests.Add(tenancyId, record));
        return response is null ? new() { ["error"] = "a mock dropped the connection." } : new() { ["response"] = response.ToJson() };
    }

    // The cloud's own APIs begin with their version's date. A gateway or a database on one of its hosts may well be open.
    private static bool LacksSignature(RestRequest request) =>
        request.SignedAs is null && !request.Headers.ContainsKey("authorization") && Destinations.IsOracles(request.Url.Host)
        && !request.Url.Host.Contains(".apigateway.", StringComparison.Ordinal)
        && request.Url.AbsolutePath.Split('/') is [_, { Length: 8 } version, ..] && version.All(char.IsAsciiDigit);

    private static RestResponse Unauthenticated(Run run, RestRequest request)
    {
        run.Note($"{request.Title} gets 401 in place of its mock's reply, as in the cloud: the task has no authConfig, so its calls are not signed.");
        return RestResponse.Of(401, [new("content-type", "application/json")], Reply.Of(Errors.NotAuthenticated("it is not signed")).Json.Span);
    }

    /// <summary>Null for a dropped connection.</summary>
    private static RestResponse? NextReply(Run run, RestRequest request, StoredMock mock)
    {
        var (reply, number, count) = mock.Take(run.Work.Transaction);
        run.Note($"A mock answers {request.Title} with its reply {number} of {count}. Nothing is sent, and no policy is checked.");
        return reply.Integer("status") is { } status ? RestResponse.Of((int)status, reply.TextMap("headers"), Encoding.UTF8.GetBytes(reply.Text("body") ?? "")) : null;
    }
}
