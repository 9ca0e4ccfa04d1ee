using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.Identity.Credentials;

/// <summary>All that a user has besides API keys: capabilities, a console password, and the kinds of <see cref="CredentialApi"/>.</summary>
internal static class UserSecrets
{
    /// <summary>Under its user's OCID, with that user as parent.</summary>
    private const string PasswordKind = "uiPassword";

    public static void Register(Handlers handlers)
    {
        handlers.Add("UpdateUserCapabilities", Capabilities.Update);
        handlers.Add("CreateOrResetUIPassword", ResetPassword);
        handlers.Add("GetUserUIPasswordInformation", call =>
            Reply.Of(call.State.Set(PasswordKind).Find(call.Path("userId")) ?? throw Errors.NotFound("the user has no console password")));
        foreach (var api in CredentialApi.All)
        {
            api.Register(handlers);
        }
    }

    /// <summary>The documents that go with a user.</summary>
    public static IEnumerable<Document> Of(StoreState state, string userId) =>
        CredentialApi.All.Select(api => api.Kind).Append(PasswordKind).SelectMany(kind => state.Set(kind).ChildrenOf(userId));

    private static Reply ResetPassword(Call call)
    {
        var user = Capabilities.UserWith(call, "canUseConsolePassword");
        return CredentialApi.Reveal(call.Transaction.Put(CredentialApi.New(call, PasswordKind, user.Key, user, [])), "password");
    }
}
