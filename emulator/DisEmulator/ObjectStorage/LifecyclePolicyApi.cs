using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A bucket's lifecycle policy. It is checked and stored, and its rules are never applied.</summary>
internal static class LifecyclePolicyApi
{
    /// <summary>In its bucket's scope, with the kind as its key.</summary>
    private const string Kind = "lifecyclePolicy";

    private const int MaxRules = 1000;

    private static readonly string[] _tierActions = ["ARCHIVE", "INFREQUENT_ACCESS"];

    private static readonly Dictionary<string, string[]> _actionsByTarget = new()
    {
        ["objects"] = [.. _tierActions, "DELETE"],
        ["previous-object-versions"] = [.. _tierActions, "DELETE"],
        ["multipart-uploads"] = ["ABORT"],
    };

    public static void Register(Handlers handlers)
    {
        handlers.Add("PutObjectLifecyclePolicy", Put);
        handlers.Add("GetObjectLifecyclePolicy", call => Reply.Of(Of(call)));
        handlers.Add("DeleteObjectLifecyclePolicy", Delete);
    }

    public static Document? Find(StoreState state, Bucket bucket) => state.Find(Kind, bucket.Id, Kind);

    /// <summary>Whether a rule of the body moves objects to another tier, which takes a further permission.</summary>
    public static bool ChangesTiers(JsonObject body) => body.Objects("items").Any(rule => _tierActions.Contains(rule.Text("action")));

    private static Reply Put(Call call)
    {
        var (bucket, rules) = (Bucket.Of(call), call.Body.Objects("items").Select(rule => rule.Copy()).ToList());
        Preconditions.Of(call).CheckWrite(Find(call.State, bucket));
        if (rules.Count > MaxRules)
        {
            throw Errors.LimitExceeded($"A lifecycle policy can have {MaxRules} rules, and this one has {rules.Count}.");
        }

        for (var i = 0; i < rules.Count; i++)
        {
            rules[i]["target"] ??= "objects";
            if (FaultOf(rules[i], rules.Take(i)) is { } fault)
            {
                throw Errors.InvalidParameter($"items[{i}].{fault}.");
            }
        }

        string[] reads = rules.Count == 0 ? [] : ["HeadBucket", "GetBucket", "ListObjects"];
        foreach (var operation in ChangesTiers(call.Body) ? reads.Append("UpdateObjectStorageTier") : reads)
        {
            ServicePrincipal.Require(call, operation, bucket, null, "apply lifecycle rules to");
        }

        call.Transaction.AfterCommit(() => call.Log.Note($"The lifecycle policy of the bucket {bucket.Name} is only stored: the emulator never applies its rules."));
        var json = new JsonObject { ["timeCreated"] = call.Now.ToWire(), ["items"] = rules.ToJsonArray() };
        return Reply.Of(call.Transaction.Put(bucket.Holding(Kind, Kind, json)));
    }

    private static string? FaultOf(JsonObject rule, IEnumerable<JsonObject> earlier) =>
        !_actionsByTarget.TryGetValue(rule.Text("target")!, out var actions) ? $"target must be one of {string.Join(", ", _actionsByTarget.Keys)}"
        : !actions.Contains(rule.Text("action")) ? $"action must be {string.Join(" or ", actions)} for the target {rule.Text("target")}"
        : !(rule.Integer("timeAmount") >= 1) ? "timeAmount must be at least 1"
        : earlier.Any(other => other.Text("name") == rule.Text("name")) ? "name is that of an earlier rule"
        : null;

    private static Reply Delete(Call call)
    {
        var policy = Of(call);
        Preconditions.Of(call).CheckWrite(policy);
        call.Transaction.Remove(policy);
        return Reply.Empty;
    }

    private static Document Of(Call call) => Find(call.State, Bucket.Of(call))
        ?? throw new ServiceException(404, "LifecyclePolicyNotFound", $"A lifecycle policy was not found for the bucket '{call.Path("bucketName")}'")
        {
            Cause = "the bucket has no lifecycle policy",
        };
}
