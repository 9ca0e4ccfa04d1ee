using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>The policy that holds a learner's statements. It is an ordinary one, saved by Identity's own handlers.</summary>
internal static class LabPolicy
{
    public static IReadOnlyList<string> StatementsIn(StoreState state, string tenancyId) => [.. Find(state, tenancyId)?.Read().Texts("statements") ?? []];

    /// <summary>Replaces its statements; with none, deletes it.</summary>
    /// <returns>What the cloud would store, but the learner is unlikely to mean.</returns>
    /// <exception cref="ServiceException">The cloud would refuse it.</exception>
    public static IReadOnlyList<string> Save(Dispatcher dispatcher, Work work, ScenarioTenancy tenancy, IReadOnlyList<string> statements)
    {
        var (old, where) = (Find(work.State, tenancy.Id), tenancy.Name == Lab.Partner ? "Partner statement" : "Statement");
        if (old is null && statements.Count == 0)
        {
            return [];
        }

        var model = work.Directory.Engine.TenancyOf(tenancy.Id) ?? throw Errors.IncorrectState("The partner tenancy was removed. Start the lab again.");
        var check = PolicyValidator.Check(model, new PolicyDocument(old?.Key ?? "", Lab.PolicyName, tenancy.Id, statements));
        if (statements.Count > 0 && check.Errors is [var first, ..])
        {
            var reasons = check.Errors.Select(error => error.StatementIndex is { } index ? $"{where} {index + 1}: {error.Reason}" : error.Reason);
            throw new ServiceException(first.Status, first.Code, string.Join('\n', reasons));
        }

        var body = new JsonObject { ["statements"] = statements.ToJsonArray() };
        if (old is null)
        {
            (body["compartmentId"], body["name"], body["description"]) = (tenancy.Id, Lab.PolicyName, "Your statements for the lab");
        }

        // Undecided, so that it works whatever the learner has done to their administrator.
        var administrator = tenancy.FirstAdministrator;
        dispatcher.ApplyUndecided(new Call(work.Actor, work.RequestId)
        {
            Transaction = work.Transaction,
            Operation = OperationCatalog.Get(old is null ? "CreatePolicy" : statements.Count == 0 ? "DeletePolicy" : "UpdatePolicy"),
            Caller = new Caller(PrincipalKind.User, administrator.Id, administrator.Name, tenancy.Id),
            PathValues = old is null ? [] : [new("policyId", old.Key)],
            Body = body,
        });
        return [.. check.Warnings.Select(warning => $"{where} {warning.StatementIndex + 1}: {warning.Message}")];
    }

    private static Document? Find(StoreState state, string tenancyId) =>
        state.Set(IdentityKinds.Policy).ChildrenOf(tenancyId).FirstOrDefault(policy => Lookup.Same(policy.Name, Lab.PolicyName));
}
