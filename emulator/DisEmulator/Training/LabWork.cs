using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>What a learner has written for a lab, however it was saved: the policy <c>lab</c>, other policies, and dynamic groups.</summary>
internal static class LabWork
{
    private static readonly string[] _statementMembers = ["statements", "partnerStatements"];

    /// <summary>Policies and dynamic groups that are as the lab made them are left out.</summary>
    public static JsonObject In(StoreState state, Sandbox sandbox, Lab lab)
    {
        var engine = AccessDirectory.Of(state).Engine;
        var starts = lab.Start.Tenancies;
        var policies = sandbox.Ids.SelectMany(id => engine.TenancyOf(id)?.Policies ?? [])
            .Where(policy => !Lookup.Same(policy.Name, Lab.PolicyName) || !sandbox.Ids.Contains(policy.CompartmentId))
            .Where(policy => !starts.SelectMany(start => start.Policies).Any(given => given.Id == policy.Id && given.Statements.SequenceEqual(policy.Statements)))
            .Select(policy => state.Set(IdentityKinds.Policy).Find(policy.Id)!);
        var groups = sandbox.Ids.SelectMany(id => state.Set(IdentityKinds.DynamicGroup).ChildrenOf(id))
            .Where(group => !starts.SelectMany(start => start.DynamicGroups).Any(given => given.Id == group.Key && given.MatchingRule == group.Read().Text("matchingRule")));
        return new JsonObject
        {
            ["statements"] = LabPolicy.StatementsIn(state, sandbox.TenancyId).ToJsonArray(),
            ["partnerStatements"] = LabPolicy.StatementsIn(state, sandbox.PartnerId).ToJsonArray(),
            ["policies"] = policies.OrderBy(policy => policy.Key, StringComparer.Ordinal).Select(policy => Describe(policy, "statements")).ToJsonArray(),
            ["dynamicGroups"] = groups.Select(group => Describe(group, "matchingRule")).ToJsonArray(),
        };
    }

    /// <summary>Whether the learner has changed nothing since the lab began.</summary>
    public static bool IsStart(JsonObject work, Lab lab) => !work.Objects("policies").Any() && !work.Objects("dynamicGroups").Any()
        && lab.Start.Tenancies.Zip(_statementMembers).All(pair =>
            work.Texts(pair.Second).SequenceEqual(pair.First.Policies.FirstOrDefault(policy => Lookup.Same(policy.Name, Lab.PolicyName))?.Statements ?? []));

    /// <summary>Puts the work into a lab that has just been started.</summary>
    /// <returns>A sentence for each part that no longer fits, such as a policy in a compartment that the learner had made.</returns>
    public static List<string> Restore(Dispatcher dispatcher, Work work, IReadOnlyList<ScenarioTenancy> tenancies, JsonObject kept)
    {
        List<string> warnings = [];
        void Try(string name, Action restore)
        {
            try
            {
                work.Transaction.Attempt(() =>
                {
                    restore();
                    return true;
                });
            }
            catch (ServiceException e)
            {
                warnings.Add($"Your policy {name} could not be put back, but is kept with your earlier answers. {e.Message}");
            }
        }

        foreach (var group in kept.Objects("dynamicGroups"))
        {
            var (id, tenancyId) = (group.Text("id")!, group.Text("tenancyId")!);
            var members = new JsonObject().CopyFrom(group, "name", "description", "compartmentId", "matchingRule");
            work.Transaction.Put(work.State.Set(IdentityKinds.DynamicGroup).Find(id) is { } given
                ? given.With(given.Read().Overlay(members))
                : IdentityDocuments.New(work, IdentityKinds.DynamicGroup, id, tenancyId, members));
        }

        foreach (var policy in kept.Objects("policies"))
        {
            var described = new ScenarioPolicy(policy.Text("id")!, policy.Text("name")!, policy.Text("description")!, policy.Text("compartmentId")!, [.. policy.Texts("statements")]);
            Try(described.Name, () => LatePolicies.Put(work, policy.Text("tenancyId")!, described));
        }

        foreach (var (tenancy, member) in tenancies.Zip(_statementMembers))
        {
            Try(Lab.PolicyName, () => LabPolicy.Save(dispatcher, work, tenancy, [.. kept.Texts(member)]));
        }

        return warnings;
    }

    private static JsonObject Describe(Document document, string content) =>
        new JsonObject { ["tenancyId"] = document.TenancyId }.CopyFrom(document.Read(), "id", "name", "description", "compartmentId", content);
}
