using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Resources;

internal sealed class DynamicGroupApi() : DomainMemberApi(IdentityKinds.DynamicGroup, "dynamic group", TenancyLimits.Usual.DynamicGroups)
{
    public static DynamicGroupApi Instance { get; } = new();

    protected override NameRule NameRule => GroupApi.Name;

    protected override int LimitIn(TenancyLimits limits) => limits.DynamicGroups;

    protected override Document Checked(Call call, Document draft)
    {
        if (call.Body.Text("matchingRule") is not { } rule)
        {
            return draft;
        }

        foreach (var warning in PolicyValidator.MatchingRuleWarnings(rule))
        {
            call.Transaction.AfterCommit(() => call.Log.Warning($"dynamic group {draft.Name}: {warning}"));
        }

        return PolicyValidator.CheckMatchingRule(rule) is { } fault
            ? throw Errors.InvalidParameter($"Unable to parse matching rule. matchingRule has a mistake {fault}")
            : draft;
    }
}
