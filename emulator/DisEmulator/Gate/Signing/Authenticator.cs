using DisEmulator.Identity;

namespace DisEmulator.Gate.Signing;

/// <summary>Tells who sent a request.</summary>
internal static class Authenticator
{
    public const string UserHeader = "x-emulator-user";

    /// <exception cref="ServiceException">401, with the exact cause.</exception>
    public static Caller Identify(in SignedRequest request, StoreState state, Auth auth, PrincipalTokens tokens)
    {
        if (auth == Auth.Trust && request.Headers[UserHeader] is [{ } name])
        {
            return Callers.Named(state, name) ?? throw Errors.NotAuthenticated($"{UserHeader} names '{name}', and there is no such principal");
        }

        var authorization = request.Headers.Authorization is [var value] ? value : null;
        if (auth == Auth.Trust && authorization is null)
        {
            throw Errors.NotAuthenticated($"the request names no user; send the header {UserHeader}");
        }

        var header = SignatureHeader.Parse(authorization);
        if (header.KeyId.StartsWith(PrincipalTokens.KeyIdPrefix, StringComparison.Ordinal))
        {
            return tokens.Identify(request, header, state, auth);
        }

        if (auth == Auth.Trust)
        {
            return Caller.User(UserOf(header.KeyId, state));
        }

        var key = ApiKeys.Find(state, header.KeyId) ?? throw UnknownKey(header.KeyId, state);
        SignatureVerifier.Verify(request, header, key.PublicKey, TimeProvider.System.GetUtcNow());
        return key.Owner;
    }

    private static Document UserOf(string keyId, StoreState state)
    {
        if (keyId.Split('/') is not [var tenancyId, var userId, _])
        {
            throw Errors.NotAuthenticated("keyId is not of the form TENANCY/USER/FINGERPRINT");
        }

        if (state.Set(IdentityKinds.Tenancy).Find(tenancyId) is null)
        {
            throw Errors.NotAuthenticated($"keyId names the tenancy '{tenancyId}', which does not exist here; use the emulator's oci/config");
        }

        return state.Set(IdentityKinds.User).Find(userId) is { } user && user.TenancyId == tenancyId
            ? user
            : throw Errors.NotAuthenticated($"keyId names the user '{userId}', who is not in that tenancy");
    }

    private static ServiceException UnknownKey(string keyId, StoreState state) =>
        Errors.NotAuthenticated($"{UserOf(keyId, state).Name} has no API key with the fingerprint '{keyId.Split('/')[2]}'");
}
