using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>Stores a tenancy's compartments, principals and policies.</summary>
internal static class IdentitySeeder
{
    public static void Add(Work work, ScenarioTenancy tenancy)
    {
        var transaction = work.Transaction;
        Document New(string kind, string id, string name, string description, JsonObject members)
        {
            (members["name"], members["description"]) = (name, description);
            members["compartmentId"] ??= tenancy.Id;
            return IdentityDocuments.New(work, kind, id, tenancy.Id, members);
        }

        transaction.Put(Tenancies.New(tenancy.Id, tenancy.Name, tenancy.Region, tenancy.Namespace, tenancy.DenyPolicies));
        foreach (var (id, name, parentId, _, description, tags) in tenancy.Compartments)
        {
            transaction.Put(New(IdentityKinds.Compartment, id, name, description, new() { ["compartmentId"] = parentId, ["definedTags"] = Tags.ToWire(tags) }));
        }

        foreach (var (id, name, description, tags) in tenancy.Groups)
        {
            transaction.Put(New(IdentityKinds.Group, id, name, description, new() { ["definedTags"] = Tags.ToWire(tags) }));
        }

        foreach (var (id, name, description, rule, tags) in tenancy.DynamicGroups)
        {
            transaction.Put(New(IdentityKinds.DynamicGroup, id, name, description, new() { ["matchingRule"] = rule, ["definedTags"] = Tags.ToWire(tags) }));
        }

        foreach (var (id, name, addresses) in tenancy.NetworkSources)
        {
            transaction.Put(New(IdentityKinds.NetworkSource, id, name, name, new() { ["publicSourceList"] = addresses.ToJsonArray() }));
        }

        foreach (var user in tenancy.Users)
        {
            transaction.Put(New(IdentityKinds.User, user.Id, user.Name, user.Description, []));
            foreach (var groupId in user.GroupIds)
            {
                transaction.Put(IdentityDocuments.NewMembership(work, transaction.Ids.Ocid("groupmembership"), tenancy.Id, user.Id, groupId));
            }
        }

        var model = work.Directory.Engine.TenancyOf(tenancy.Id)!;
        foreach (var (id, name, description, compartmentId, statements) in tenancy.Policies)
        {
            var policy = New(IdentityKinds.Policy, id, name, description, new() { ["compartmentId"] = compartmentId, ["statements"] = statements.ToJsonArray() });
            transaction.Put(policy.BoundTo(PolicyValidator.Check(model, TenancyModel.PolicyOf(policy)).BoundCompartments));
        }
    }
}
