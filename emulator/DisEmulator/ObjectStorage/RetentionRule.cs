using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A retention rule's JSON. The rule keeps each object of its bucket from change for a time after its last one, or until the rule goes.</summary>
internal sealed record RetentionRule(JsonObject Json)
{
    /// <summary>In its bucket's scope.</summary>
    public const string Kind = "retentionRule";

    private const double DaysInYear = 365.2425;

    public string? Name => Json.Text("displayName");

    /// <summary>Infinite for a rule without a duration.</summary>
    public double Days => Json.Integer("duration", "timeAmount") * (Json.Text("duration", "timeUnit") == "YEARS" ? DaysInYear : 1) ?? double.PositiveInfinity;

    public DateTimeOffset? LockedFrom => Json.Text("timeRuleLocked") is { } time ? DateTimeOffset.Parse(time, CultureInfo.InvariantCulture) : null;

    /// <summary>Fails if a rule keeps the object from being overwritten, renamed or deleted.</summary>
    public static void Enforce(Work work, Bucket bucket, StoredObject stored)
    {
        var age = (work.Now - stored.Document.Updated).TotalDays;
        if (In(work.State, bucket).All.Select(rule => new RetentionRule(rule.Read())).FirstOrDefault(rule => age < rule.Days) is { } protecting)
        {
            throw new ServiceException(
                403, "RetentionRuleViolation", $"The retention rule '{protecting.Name}' of the bucket '{bucket.Name}' keeps the object '{stored.Name}' from being changed or deleted.");
        }
    }

    public static DocumentSet In(StoreState state, Bucket bucket) => state.Set(Kind, bucket.Id);
}
