using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>Puts described policies into a tenancy that is stored already, and may have changed since they were described.</summary>
internal static class LatePolicies
{
    /// <summary>Adds the policy, or replaces the one with its OCID.</summary>
    /// <exception cref="ServiceException">It does not fit the tenancy.</exception>
    public static void Put(Work work, string tenancyId, ScenarioPolicy described)
    {
        var model = work.Directory.Engine.TenancyOf(described.CompartmentId);
        if (model?.Id != tenancyId)
        {
            throw Errors.IncorrectState($"The compartment of the policy {described.Name} does not exist.");
        }

        if (model.Policies.Any(other => other.Id != described.Id && Lookup.Same(other.Name, described.Name)))
        {
            throw Errors.Conflict($"Another policy is named {described.Name}.");
        }

        var policy = IdentitySeeder.NewPolicy(work, tenancyId, described);
        var check = PolicyValidator.Check(model, TenancyModel.PolicyOf(policy));
        work.Transaction.Put(check.Errors is [var error, ..] ? throw new ServiceException(error.Status, error.Code, error.Reason) : policy.BoundTo(check.BoundCompartments));
    }

    /// <summary>Replaces the policies that an earlier <c>--policy</c> added.</summary>
    /// <exception cref="ServiceException">They do not fit the tenancy.</exception>
    public static void ReplaceAdded(Work work, ScenarioTenancy tenancy, IReadOnlyList<ScenarioPolicy> added)
    {
        if (work.State.Set(IdentityKinds.Tenancy).Find(tenancy.Id) is null)
        {
            throw Errors.IncorrectState($"The store does not hold the scenario's tenancy {tenancy.Name}.");
        }

        foreach (var earlier in AddedIn(work.State).Where(policy => policy.TenancyId == tenancy.Id && policy.Name != ScenarioTenancy.AdminPolicy).ToList())
        {
            work.Transaction.Remove(earlier);
        }

        foreach (var policy in added)
        {
            Put(work, tenancy.Id, policy);
        }
    }

    public static IEnumerable<Document> AddedIn(StoreState state) =>
        state.Set(IdentityKinds.Policy).All.Where(policy => policy.Read().Text("description") == AddedPolicy.Description);
}
