using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

internal sealed class PolicyApi() : ResourceApi(IdentityKinds.Policy, "policy", PolicyLimits.PoliciesPerTenancy)
{
    public static PolicyApi Instance { get; } = new();

    public override bool LivesInRoot => false;

    protected override string Plural => "Policies";

    protected override int ShortestDescription => 1;

    /// <summary>Writes the paths in a tenancy's statements anew, after a compartment has moved or changed its name.</summary>
    public static void FollowCompartments(Work work, string tenancyId)
    {
        var engine = work.Directory.Engine;
        foreach (var policy in engine.TenancyOf(tenancyId)!.Policies)
        {
            if (SavedPolicy.WithCurrentPaths(engine, policy) is var current && !ReferenceEquals(current, policy))
            {
                var stored = Instance.Find(work.State, policy.Id);
                var json = stored.Read();
                json["statements"] = current.Statements.ToJsonArray();
                work.Transaction.Put(stored.With(json).BoundTo(current.BoundCompartments!));
            }
        }
    }

    protected override int LimitIn(TenancyLimits limits) => limits.Policies;

    // An empty date stands for none, and the first release stored a time.
    protected override ReadOnlyMemory<byte> Present(Document document)
    {
        var json = document.Read();
        json.Set("versionDate", json.Text("versionDate") is { Length: > 0 } date ? date.Split('T')[0] : null);
        return json.ToUtf8();
    }

    protected override Document Checked(Call call, Document draft)
    {
        RefuseIfBuiltIn(draft, "changed");
        if (call.Body["statements"] is null)
        {
            return draft;
        }

        var check = PolicyValidator.Check(call.Directory.Engine.TenancyOf(draft.TenancyId)!, TenancyModel.PolicyOf(draft));
        if (check.Errors is [var error, ..])
        {
            var where = error.StatementIndex is { } index ? $"statement {index + 1}: " : "";
            throw new ServiceException(error.Status, error.Code, error.Message) { Cause = where + error.Reason };
        }

        foreach (var warning in check.Warnings)
        {
            call.Transaction.AfterCommit(() => call.Log.Warning($"policy {draft.Name}, statement {warning.StatementIndex + 1}: {warning.Message}"));
        }

        return draft.BoundTo(check.BoundCompartments);
    }

    protected override void BeforeDelete(Call call, Document document) => RefuseIfBuiltIn(document, "deleted");

    // The name tells: it holds blanks, which no other policy's can.
    private static void RefuseIfBuiltIn(Document policy, string change)
    {
        if (policy.Name == ScenarioTenancy.AdminPolicy)
        {
            throw Errors.Conflict($"The policy '{policy.Name}' cannot be {change}.");
        }
    }
}
