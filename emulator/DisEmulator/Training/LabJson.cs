using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Training.Checking;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>Labs and sandboxes as the control API shows them.</summary>
internal static class LabJson
{
    public static JsonObject ToJson<T>(this T value, JsonTypeInfo<T> type) => JsonSerializer.SerializeToNode(value, type)!.AsObject();

    public static string Expectation(LabCheck check) => check.ExpectsAllow ? LabCheckInfo.Allow : LabCheckInfo.Deny;

    public static JsonObject Of(Sandbox sandbox)
    {
        var progress = sandbox.StartedLabIds.ToDictionary(id => id, sandbox.ProgressIn);
        return new SandboxInfo
        {
            Name = sandbox.Name,
            Tenancy = sandbox.Seat.Tenancy,
            Partner = sandbox.Seat.Partner,
            TenancyId = sandbox.TenancyId,
            PartnerId = sandbox.PartnerId,
            Created = sandbox.Document.Created,
            CurrentLab = sandbox.CurrentLabId,
            Passed = progress.Values.Count(one => one.PassedAt is not null),
            Progress = progress,
        }.ToJson(ControlJson.Default.SandboxInfo);
    }

    public static JsonObject Summary(Lab lab, Sandbox? sandbox) => new()
    {
        ["id"] = lab.Id,
        ["title"] = lab.Title,
        ["summary"] = lab.Summary,
        ["isCurrent"] = lab.Id == sandbox?.CurrentLabId,
        ["progress"] = (sandbox?.ProgressIn(lab.Id) ?? new()).ToJson(ControlJson.Default.LabProgress),
    };

    /// <param name="lab">For the sandbox's current lab, as read with the sandbox's seed.</param>
    /// <param name="sandbox">Null before a lone learner's first start.</param>
    /// <param name="state">Holds the learner's statements.</param>
    public static JsonObject Whole(Lab lab, Sandbox? sandbox, StoreState state)
    {
        var json = Summary(lab, sandbox);
        (json["goal"], json["hints"], json["usesPartner"]) = (lab.Goal, lab.Hints.ToJsonArray(), lab.UsesPartner);
        json["checks"] = lab.Checks.Select(check => (check.What, Expect: Expectation(check))).Concat(ProofChecks.Of(lab))
            .Select(check => new JsonObject { ["what"] = check.What, ["expect"] = check.Expect }).ToJsonArray();
        if (sandbox is not null && sandbox.CurrentLabId == lab.Id)
        {
            (json["tenancy"], json["partner"]) = (sandbox.Seat.Tenancy, sandbox.Seat.Partner);
            json["facts"] = lab.Facts.Select(fact => new JsonObject { ["name"] = fact.Name, ["value"] = fact.Value }).ToJsonArray();
            json["statements"] = LabPolicy.StatementsIn(state, sandbox.TenancyId).ToJsonArray();
            json["partnerStatements"] = LabPolicy.StatementsIn(state, sandbox.PartnerId).ToJsonArray();
        }
        else if (sandbox is not null && KeptAnswers.Of(state, sandbox, lab.Id).FirstOrDefault() is { } last)
        {
            json.CopyFrom(last, "statements", "partnerStatements");
        }

        return json;
    }
}
