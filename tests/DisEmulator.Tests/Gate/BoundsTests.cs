using DisEmulator.Gate;

namespace DisEmulator.Tests.Gate;

public class BoundsTests
{
    [Fact]
    public async Task The_decision_log_is_bounded_and_allowed_calls_never_push_out_a_refusal()
    {
        await using var cloud = await TestCloud.StartAsync();
        var refused = await cloud.As("dana").SendAsync("GetWorkspace");
        for (var i = 0; i < DecisionLog.Capacity + 100; i++)
        {
            await cloud.Cloud.Calls.AnswerAsync(CallOf(cloud, "GetWorkspace", []));
        }

        var kept = cloud.Cloud.Decisions.NewestFirst();
        Assert.Equal((DecisionLog.Capacity + 1, refused["opc-request-id"]), (kept.Count, kept[^1].RequestId));
    }

    [Fact]
    public async Task Only_the_latest_retry_tokens_are_kept()
    {
        await using var cloud = await TestCloud.StartAsync();
        await cloud.Cloud.Store.WriteAsync(transaction =>
        {
            for (var i = 0; i < RetryTokens.Capacity + 5; i++)
            {
                var call = CallOf(cloud, "CreateProject", new() { ["opc-retry-token"] = $"{i}" });
                call.Transaction = transaction;
                RetryTokens.Once(call, _ => Reply.Empty);
            }
        });

        var kept = cloud.Cloud.Store.State.Set(RetryTokens.Kind).All;
        Assert.Equal(RetryTokens.Capacity, kept.Count);
        Assert.EndsWith("/5", kept[0].Key);
    }

    private static Call CallOf(TestCloud cloud, string operation, Microsoft.AspNetCore.Http.HeaderDictionary headers) => new(cloud.Cloud.Clients, "")
    {
        Operation = OperationCatalog.Get(operation),
        Caller = cloud.Cloud.Principals.Named(cloud.Cloud.Store.State, "admin")!,
        PathValues = [new("workspaceId", cloud.Admin.WorkspaceId!)],
        Headers = headers,
    };
}
