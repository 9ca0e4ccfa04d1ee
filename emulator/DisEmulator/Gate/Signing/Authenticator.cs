using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Gate.Signing;

/// <summary>Tells who sent a request.</summary>
internal sealed class Authenticator(Auth auth, IPrincipals principals, PrincipalTokens tokens)
{
    public const string UserHeader = "x-emulator-user";

    /// <exception cref="ServiceException">401, with the exact cause.</exception>
    public Caller Identify(in SignedRequest request, StoreState state)
    {
        if (auth == Auth.Trust && request.Headers[UserHeader] is [{ } name])
        {
            return principals.Named(state, name) ?? throw Errors.NotAuthenticated($"{UserHeader} names '{name}', and there is no such principal");
        }

        var authorization = request.Headers.Authorization is [var value] ? value : null;
        if (auth == Auth.Trust && authorization is null)
        {
            throw Errors.NotAuthenticated($"the request names no user; send the header {UserHeader}");
        }

        var header = SignatureHeader.Parse(authorization);
        if (header.KeyId.StartsWith(PrincipalTokens.KeyIdPrefix, StringComparison.Ordinal))
        {
            var id = tokens.Verify(request, header, auth);
            return principals.Resource(state, id) ?? throw Errors.NotAuthenticated($"the token is for '{id}', which no longer exists");
        }

        if (auth == Auth.Trust)
        {
            return principals.UserOf(state, header.KeyId);
        }

        var key = principals.KeyOf(state, header.KeyId) ?? throw UnknownKey(header.KeyId, state);
        SignatureVerifier.Verify(request, header, key.PublicKey, TimeProvider.System.GetUtcNow());
        return key.Owner;
    }

    private ServiceException UnknownKey(string keyId, StoreState state) =>
        Errors.NotAuthenticated($"{principals.UserOf(state, keyId).Name} has no API key with the fingerprint '{keyId.Split('/')[2]}'");
}
