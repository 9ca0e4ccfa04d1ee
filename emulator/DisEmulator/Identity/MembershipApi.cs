using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Identity.Resources;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>Which users are in which groups.</summary>
internal static class MembershipApi
{
    public const string PathParameter = "userGroupMembershipId";

    public static void Register(Handlers handlers)
    {
        handlers.Add("AddUserToGroup", Add);
        handlers.Add("GetUserGroupMembership", call => Reply.Of(Of(call)));
        handlers.Add("ListUserGroupMemberships", List);
        handlers.Add("RemoveUserFromGroup", Remove);
    }

    public static DocumentRange OfUser(StoreState state, string userId) => state.Set(IdentityKinds.Membership).Named(userId);

    public static DocumentRange OfGroup(StoreState state, string groupId) => state.Set(IdentityKinds.Membership).WithIdentifier(groupId);

    public static bool Exists(StoreState state, string userId, string groupId) => OfUser(state, userId).Any(one => one.Identifier == groupId);

    /// <summary>The user and the group of the membership that the call's path names, or that its body asks for.</summary>
    public static (Document User, Document Group) Ends(Call call)
    {
        var stored = call.FindPath(PathParameter) is null ? null : Of(call);
        var (userId, groupId) = (stored?.Name ?? call.RequiredText("userId"), stored?.Identifier ?? call.RequiredText("groupId"));
        var (user, group) = (UserApi.Instance.Find(call.State, userId), GroupApi.Instance.Find(call.State, groupId));
        return user.TenancyId == group.TenancyId ? (user, group) : throw Errors.NotFound("the user and the group are in different tenancies");
    }

    private static Document Of(Call call) =>
        call.State.Set(IdentityKinds.Membership).Find(call.Path(PathParameter)) ?? throw Errors.NoSuch("membership", call.Path(PathParameter));

    private static Reply Add(Call call)
    {
        var (user, group) = Ends(call);
        if (user.Domain() != group.Domain())
        {
            throw Errors.InvalidParameter($"The user '{user.Name}' is in the domain {user.Domain()}, and the group '{group.Name}' in {group.Domain()}.");
        }

        if (Exists(call.State, user.Key, group.Key))
        {
            throw Errors.Conflict($"The user '{user.Name}' is already in the group '{group.Name}'.");
        }

        var id = call.Transaction.Ids.Ocid("groupmembership");
        return Reply.Of(call.Transaction.Put(IdentityDocuments.NewMembership(call, id, group.TenancyId, user.Key, group.Key)));
    }

    private static Reply List(Call call)
    {
        var (userId, groupId) = (call.QueryValue("userId"), call.QueryValue("groupId"));
        if ((userId ?? groupId) is null)
        {
            throw Errors.MissingParameter("userId or groupId");
        }

        var root = CompartmentTree.Active(call.State, call.RequiredQuery("compartmentId"));
        return root.IsRoot()
            ? Listing.Of(call, call.State.Set(IdentityKinds.Membership), root.Key, one => (userId ?? one.Name) == one.Name && (groupId ?? one.Identifier) == one.Identifier)
            : throw Errors.InvalidParameter("compartmentId must be the tenancy's OCID.");
    }

    private static Reply Remove(Call call)
    {
        var (membership, (user, group)) = (Of(call), Ends(call));
        call.CheckEtag(membership);
        if (GroupApi.IsAdministrators(group) && OfGroup(call.State, group.Key).Count == 1)
        {
            throw Errors.Conflict($"The user '{user.Name}' is the last member of '{group.Name}', which cannot be empty.");
        }

        call.Transaction.Remove(membership);
        return Reply.Empty;
    }
}
