using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Manages a bucket's retention rules.</summary>
internal static class RetentionRuleApi
{
    private const int MaxRules = 100;
    private const int DaysBeforeLock = 14;

    public static void Register(Handlers handlers)
    {
        handlers.Add("CreateRetentionRule", Create);
        handlers.Add("ListRetentionRules", List);
        handlers.Add("GetRetentionRule", call => Answer(Named(call)));
        handlers.Add("UpdateRetentionRule", Update);
        handlers.Add("DeleteRetentionRule", Delete);
    }

    private static Reply Create(Call call)
    {
        var (bucket, id, now) = (Bucket.Of(call), call.Transaction.Ids.Key(), call.Now.ToWire());
        if (bucket.KeepsVersions)
        {
            throw Errors.InvalidParameter($"The bucket '{bucket.Name}' has versioning enabled, so it can have no retention rule. Suspend versioning first.");
        }

        return RetentionRule.In(call.State, bucket).Count < MaxRules
            ? Save(call, null, new JsonObject { ["id"] = id, ["displayName"] = $"retention-rule-{call.Now.ToUnixTimeMilliseconds()}", ["timeCreated"] = now })
            : throw Errors.LimitExceeded($"A bucket can have {MaxRules} retention rules.");
    }

    private static Reply List(Call call) =>
        Reply.Of(new JsonObject { ["items"] = RetentionRule.In(call.State, Bucket.Of(call)).All.Reverse().Select(Present).ToJsonArray() });

    private static Reply Update(Call call)
    {
        var stored = Named(call);
        Preconditions.Of(call).CheckWrite(stored);
        return Save(call, new RetentionRule(stored.Read()), stored.Read());
    }

    private static Reply Delete(Call call)
    {
        var stored = Named(call);
        Preconditions.Of(call).CheckWrite(stored);
        if (new RetentionRule(stored.Read()) is var rule && rule.LockedFrom <= call.Now)
        {
            throw Locked(rule);
        }

        call.Transaction.Remove(stored);
        return Reply.Empty;
    }

    private static Reply Save(Call call, RetentionRule? old, JsonObject json)
    {
        var rule = new RetentionRule(json.Overlay(call.Body, call.Contract.Body!));
        json.RequireLength("displayName", 1, 255);
        if (old?.LockedFrom <= call.Now && (rule.Days < old.Days || rule.Name != old.Name || rule.LockedFrom != old.LockedFrom))
        {
            throw Locked(old);
        }

        var fault = rule.Days < 1 ? "duration.timeAmount must be at least 1."
            : rule.LockedFrom is not null && double.IsInfinity(rule.Days) ? "timeRuleLocked needs a duration: a rule without one cannot be locked."
            : rule.LockedFrom != old?.LockedFrom && (rule.LockedFrom - call.Now)?.TotalDays < DaysBeforeLock
                ? $"timeRuleLocked must be at least {DaysBeforeLock} days ahead; it is now {call.Now.ToWire()}."
            : null;
        json["timeModified"] = call.Now.ToWire();
        return fault is null
            ? Answer(call.Transaction.Put(Bucket.Of(call).Holding(RetentionRule.Kind, json.Text("id")!, json)))
            : throw Errors.InvalidParameter(fault);
    }

    private static ServiceException Locked(RetentionRule rule) =>
        new(403, "RetentionRuleViolation", $"The retention rule '{rule.Name}' is locked. Its duration can grow, and it goes only with its bucket.");

    private static Reply Answer(Document rule) => Reply.Of(Present(rule), rule.Etag);

    private static JsonObject Present(Document rule) => rule.Read().Overlay(new() { ["etag"] = rule.Etag });

    private static Document Named(Call call) =>
        RetentionRule.In(call.State, Bucket.Of(call)).Find(call.Path("retentionRuleId")) ?? throw Errors.NoSuch("retention rule", call.Path("retentionRuleId"));
}
