using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Gate.Signing;
using DisEmulator.Identity.Credentials;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>The keys that a user signs calls with.</summary>
internal static class ApiKeyApi
{
    private const int MaxKeysPerUser = 3;

    public static void Register(Handlers handlers)
    {
        handlers.Add("UploadApiKey", Upload);
        handlers.Add("ListApiKeys", call => Listing.Of(call, call.State.Set(IdentityKinds.ApiKey), call.Path("userId")));
        handlers.Add("DeleteApiKey", Delete);
    }

    private static DocumentRange KeysOf(Call call) => call.State.Set(IdentityKinds.ApiKey).ChildrenOf(call.Path("userId"));

    private static Reply Upload(Call call)
    {
        var (pem, fault) = IdentityRules.PublicKey(call.RequiredText("key"), "it");
        using var publicKey = RsaKeys.Import(pem ?? throw Errors.InvalidParameter($"key: {fault}."));
        var key = ApiKeys.New(call, Capabilities.UserWith(call, Capabilities.ApiKeys), publicKey);
        if (KeysOf(call).Any(other => other.Key == key.Key))
        {
            throw Errors.Conflict($"The user already has the key {key.Identifier}.");
        }

        return KeysOf(call).Count < MaxKeysPerUser
            ? Reply.Of(call.Transaction.Put(key))
            : throw Errors.LimitExceeded($"A user can have {MaxKeysPerUser} API keys. Delete one first.");
    }

    private static Reply Delete(Call call)
    {
        var fingerprint = call.Path("fingerprint");
        var key = KeysOf(call).FirstOrDefault(one => one.Identifier == fingerprint) ?? throw Errors.NoSuch("API key", fingerprint);
        call.CheckEtag(key);
        call.Transaction.Remove(key);
        return Reply.Empty;
    }
}
