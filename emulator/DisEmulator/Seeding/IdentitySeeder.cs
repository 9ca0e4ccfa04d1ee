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
        Document New(string kind, string id, string name, string description, IReadOnlyDictionary<string, string> tags, JsonObject members) =>
            NewIn(work, tenancy.Id, kind, id, name, description, tags, members);

        var root = transaction.Put(Tenancies.New(tenancy));
        foreach (var (id, name, parentId, _, description, tags) in tenancy.Compartments)
        {
            transaction.Put(New(IdentityKinds.Compartment, id, name, description, tags, new() { ["compartmentId"] = parentId }));
        }

        foreach (var domain in tenancy.Domains)
        {
            transaction.Put(Domains.New(root, domain, work.Now));
        }

        foreach (var resource in tenancy.Resources)
        {
            transaction.Put(CallingResources.New(work, tenancy.Id, resource));
        }

        foreach (var group in tenancy.Groups)
        {
            transaction.Put(New(IdentityKinds.Group, group.Id, group.Name, group.Description, group.DefinedTags, []).InDomain(group.Domain));
        }

        foreach (var group in tenancy.DynamicGroups)
        {
            var members = new JsonObject { ["matchingRule"] = group.MatchingRule };
            transaction.Put(New(IdentityKinds.DynamicGroup, group.Id, group.Name, group.Description, group.DefinedTags, members).InDomain(group.Domain));
        }

        foreach (var source in tenancy.NetworkSources)
        {
            var members = new JsonObject { ["publicSourceList"] = source.Addresses.ToJsonArray() };
            transaction.Put(New(IdentityKinds.NetworkSource, source.Id, source.Name, source.Name, source.DefinedTags, members));
        }

        foreach (var user in tenancy.Users)
        {
            transaction.Put(New(IdentityKinds.User, user.Id, user.Name, user.Description, user.DefinedTags, []).InDomain(user.Domain));
            foreach (var groupId in user.GroupIds)
            {
                transaction.Put(IdentityDocuments.NewMembership(work, transaction.Ids.Ocid("groupmembership"), tenancy.Id, user.Id, groupId));
            }
        }

        var model = work.Directory.Engine.TenancyOf(tenancy.Id)!;
        foreach (var described in tenancy.Policies)
        {
            var policy = NewPolicy(work, tenancy.Id, described);
            transaction.Put(policy.BoundTo(PolicyValidator.Check(model, TenancyModel.PolicyOf(policy)).BoundCompartments));
        }
    }

    public static Document NewPolicy(Work work, string tenancyId, ScenarioPolicy described)
    {
        var members = new JsonObject { ["compartmentId"] = described.CompartmentId, ["statements"] = described.Statements.ToJsonArray() };
        return NewIn(work, tenancyId, IdentityKinds.Policy, described.Id, described.Name, described.Description, described.DefinedTags, members);
    }

    private static Document NewIn(Work work, string tenancyId, string kind, string id, string name, string description, IReadOnlyDictionary<string, string> tags, JsonObject members)
    {
        (members["name"], members["description"], members["definedTags"]) = (name, description, Tags.ToWire(tags));
        members["compartmentId"] ??= tenancyId;
        return IdentityDocuments.New(work, kind, id, tenancyId, members);
    }
}
