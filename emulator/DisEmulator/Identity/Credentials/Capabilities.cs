using DisEmulator.Calls;
using DisEmulator.Identity.Resources;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity.Credentials;

/// <summary>Which kinds of credential a user may have. A user's document holds them once a call has set any; until then all are on.</summary>
internal static class Capabilities
{
    public const string ApiKeys = "canUseApiKeys";

    private const string Member = "capabilities";

    private static readonly string[] _all =
    [
        "canUseConsolePassword", ApiKeys, "canUseAuthTokens", "canUseSmtpCredentials", "canUseDbCredentials", "canUseCustomerSecretKeys",
        "canUseOAuth2ClientCredentials",
    ];

    public static JsonObject Of(JsonObject user) => new(_all.Select(name => KeyValuePair.Create(name, (JsonNode?)(user.Flag(Member, name) ?? true))));

    // It is asked at every signature, so the JSON is parsed only where the answer may be no.
    public static bool MaySign(Document user) => user.Json.Span.IndexOf("\"canUseApiKeys\":false"u8) < 0 || user.Read().Flag(Member, ApiKeys) != false;

    /// <summary>The user that the call's path names, who must have the capability.</summary>
    public static Document UserWith(Call call, string capability) =>
        UserApi.Instance.Of(call) is var user && user.Read().Flag(Member, capability) != false
            ? user
            : throw Errors.InvalidParameter($"The user '{user.Name}' has the capability {capability} turned off.");

    public static Reply Update(Call call)
    {
        var user = UserApi.Instance.Of(call);
        call.CheckEtag(user);
        var json = user.Read();
        var capabilities = Of(json);
        foreach (var name in _all)
        {
            // The request spells one name otherwise than the answer does.
            capabilities[name] = call.Body.Flag(name.Replace("Db", "DB", StringComparison.Ordinal)) ?? capabilities.Flag(name);
        }

        json[Member] = capabilities;
        return UserApi.Instance.Answer(call.Transaction.Put(user.With(json)));
    }
}
