using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Tagging;

/// <summary>What the calls on tag namespaces, tags and tag defaults share.</summary>
internal static class TagRequests
{
    /// <summary>The members of the body that its operation declares, laid over these.</summary>
    public static JsonObject Members(Call call, JsonObject json)
    {
        if (call.Contract.Body!.HasMember("locks") && call.Body["locks"] is JsonArray { Count: > 0 })
        {
            throw Errors.NotImplemented("The emulator does not implement resource locks.");
        }

        json.Overlay(call.Body, call.Contract.Body).Remove("locks");
        json.RequireLength("description", 1, IdentityRules.MaxDescription);
        json.RequireLength("value", 0, IdentityRules.MaxTagValue);
        return json.Text("name") is { } name && IdentityRules.TagNameFault(name) is { } fault ? throw Errors.InvalidParameter($"name: {fault}.") : json;
    }

    /// <summary>Makes room for a new namespace or tag: one of that name must be deleted, and is then forgotten with its tags.</summary>
    public static void FreeName(Work work, Document? namesake, string title)
    {
        if (namesake is null)
        {
            return;
        }

        if (!namesake.IsDeleted())
        {
            throw new ServiceException(409, $"{title}AlreadyExists", $"{title} '{namesake.Name}' already exists");
        }

        foreach (var gone in work.State.Set(TagDefinitions.TagKind).ChildrenOf(namesake.Key).Append(namesake))
        {
            work.Transaction.Remove(gone);
        }
    }

    /// <summary>A page, which shows deleted ones only to a caller who asks for that state.</summary>
    public static Reply List(Call call, string kind, string? parent, Func<Document, bool>? condition = null) => Listing.Of(
        call, call.State.Set(kind), parent, one => (!one.IsDeleted() || call.QueryEnum("lifecycleState") is not null) && condition?.Invoke(one) != false);

    /// <summary>The call's compartment and those below it, less any in which a deny or a condition refuses this list.</summary>
    public static HashSet<string> Subtree(Call call, string compartmentId) =>
    [
        .. CompartmentTree.Subtree(call.State, CompartmentTree.Active(call.State, compartmentId))
            .Select(compartment => compartment.Key)
            .Where(id => Gatekeeper.WouldAllow(call, call.Caller, Target.For(call.Operation, id))),
    ];
}
