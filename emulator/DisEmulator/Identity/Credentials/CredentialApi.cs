using System.Security.Cryptography;
using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Credentials;

/// <summary>One kind of credential that a user has a few of. Its secret is shown once, and opens nothing in the emulator.</summary>
/// <param name="Kind">Of its documents, which have their user as parent. It also gives the names of its operations and route parameter.</param>
/// <param name="Noun">What messages call it.</param>
/// <param name="Label">The member that a caller names it by.</param>
/// <param name="Secret">The member that holds the secret.</param>
/// <param name="Capability">What its user must have.</param>
internal sealed record CredentialApi(string Kind, string Noun, string Label, string Secret, string Capability)
{
    private const int MaxPerUser = 2;
    private const string SecretKey = "customerSecretKey";
    private const string Smtp = "smtpCredential";

    public static IReadOnlyList<CredentialApi> All { get; } =
    [
        new("authToken", "auth token", "description", "token", "canUseAuthTokens"),
        new(SecretKey, "customer secret key", "displayName", "key", "canUseCustomerSecretKeys"),
        new(Smtp, "SMTP credential", "description", "password", "canUseSmtpCredentials"),
    ];

    /// <summary>An active credential's document, without its secret.</summary>
    public static Document New(Work work, string kind, string key, Document user, JsonObject members) => new()
    {
        Kind = kind,
        Scope = Document.Global,
        Key = key,
        TenancyId = user.TenancyId,
        Parent = user.Key,
        Json = members.Overlay(new() { ["userId"] = user.Key, ["timeCreated"] = work.Now.ToWire(), ["lifecycleState"] = "ACTIVE" }).ToUtf8(),
    };

    /// <summary>The one answer that holds a secret.</summary>
    public static Reply Reveal(Document credential, string member) =>
        Reply.Of(credential.Read().Overlay(new() { [member] = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)) }), credential.Etag);

    public void Register(Handlers handlers)
    {
        var title = char.ToUpperInvariant(Kind[0]) + Kind[1..];
        handlers.Add($"Create{title}", Create);
        handlers.Add($"List{title}s", call => Listing.Of(call, call.State.Set(Kind), call.Path("userId")));
        handlers.Add($"Update{title}", Update);
        handlers.Add($"Delete{title}", Delete);
    }

    private Reply Create(Call call)
    {
        var user = Capabilities.UserWith(call, Capability);
        if (call.State.Set(Kind).ChildrenOf(user.Key).Count >= MaxPerUser)
        {
            throw Errors.LimitExceeded($"A user can have {MaxPerUser} {Noun}s. Delete one first.");
        }

        // A secret key's id is the access key of the S3 API.
        var id = Kind == SecretKey ? RandomNumberGenerator.GetHexString(40, lowercase: true) : call.Transaction.Ids.Ocid("credential");
        var json = Labelled(call, new JsonObject { ["id"] = id });
        json.Set("username", Kind == Smtp ? $"{user.Key}@{user.TenancyId}.{id[^2..]}.com" : null);
        return Reveal(call.Transaction.Put(New(call, Kind, id, user, json)), Secret);
    }

    private Reply Update(Call call)
    {
        var stored = Changeable(call);
        return Reply.Of(call.Transaction.Put(stored with { Json = Labelled(call, stored.Read()).ToUtf8() }));
    }

    private Reply Delete(Call call)
    {
        call.Transaction.Remove(Changeable(call));
        return Reply.Empty;
    }

    private JsonObject Labelled(Call call, JsonObject json)
    {
        call.Body.RequireLength(Label, 0, IdentityRules.MaxDescription);
        return json.CopyFrom(call.Body, Label);
    }

    // The gate decided on the user in the path, so it must be that user's.
    private Document Changeable(Call call)
    {
        var id = call.Path(Kind + "Id");
        var stored = call.State.Set(Kind).Find(id) is { } found && found.Parent == call.Path("userId") ? found : throw Errors.NoSuch(Noun, id);
        call.CheckEtag(stored);
        return stored;
    }
}
