using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Gate.Signing;

/// <summary>What an SDK's resource-principal signer needs.</summary>
/// <param name="Token">For <c>OCI_RESOURCE_PRINCIPAL_RPST</c>.</param>
/// <param name="PrivateKey">In PEM.</param>
/// <param name="Expires">On the real clock, by which SDKs judge it too.</param>
internal sealed record PrincipalToken(string Token, string PrivateKey, DateTimeOffset Expires);

/// <summary>
/// Resource-principal tokens: JWTs that tie a public key to a resource. The secret that signs them is a file, not a document, so
/// that tokens outlive a restart and a reset, and no snapshot holds it.
/// </summary>
internal sealed class PrincipalTokens(DataDirectory data, Func<string> newKey)
{
    public const string KeyIdPrefix = "ST$";

    private static readonly TimeSpan _usualLifetime = TimeSpan.FromHours(12);
    private static readonly string _header = Base64Url.EncodeToString("""{"alg":"HS256","typ":"JWT"}"""u8);

    private readonly Lock _lock = new();
    private byte[]? _secret;

    /// <summary>A token with a key pair of its own, which takes a moment to make.</summary>
    /// <exception cref="ServiceException">The principal is not a resource.</exception>
    public PrincipalToken Mint(Caller resource, TimeSpan? lifetime = null)
    {
        if (resource.Kind != PrincipalKind.Resource)
        {
            throw Errors.InvalidParameter($"Only a workspace or another resource has a resource-principal token, and {resource.Name} is none.");
        }

        var pem = newKey();
        using var key = RsaKeys.Import(pem);
        var (token, expires) = Issue(resource, key, lifetime ?? _usualLifetime);
        return new PrincipalToken(token, pem, expires);
    }

    public (string Token, DateTimeOffset Expires) Issue(Caller resource, RSA key, TimeSpan lifetime)
    {
        var (now, parameters) = (TimeProvider.System.GetUtcNow(), key.ExportParameters(includePrivateParameters: false));
        var expires = DateTimeOffset.FromUnixTimeSeconds((now + lifetime).ToUnixTimeSeconds());
        var jwk = new JsonObject
        {
            ["kid"] = resource.Id,
            ["kty"] = "RSA",
            ["alg"] = "RS256",
            ["n"] = Base64Url.EncodeToString(parameters.Modulus),
            ["e"] = Base64Url.EncodeToString(parameters.Exponent),
        };
        var claims = new JsonObject
        {
            ["iss"] = "dis-emulator",
            ["sub"] = resource.Id,
            ["iat"] = now.ToUnixTimeSeconds(),
            ["exp"] = expires.ToUnixTimeSeconds(),
            ["res_id"] = resource.Id,
            ["res_type"] = resource.ResourceType,
            ["res_tenant"] = resource.TenancyId,
            ["res_compartment"] = resource.CompartmentId,
            // The Java SDK wants it as a string.
            ["jwk"] = jwk.ToJsonString(),
        };
        var signed = $"{_header}.{Base64Url.EncodeToString(claims.ToUtf8())}";
        return ($"{signed}.{Signature(signed)}", expires);
    }

    /// <summary>The OCID of the resource that a request with a token comes from.</summary>
    /// <exception cref="ServiceException">401, with the exact cause.</exception>
    public string Verify(in SignedRequest request, SignatureHeader header, Auth auth)
    {
        if (header.KeyId[KeyIdPrefix.Length..].Split('.') is not [var head, var payload, var signature] || ClaimsIn(payload) is not { } claims)
        {
            throw Errors.NotAuthenticated("keyId starts with ST$, but what follows is not a token");
        }

        // Even where signatures are skipped, a token stands for a resource only if this emulator made it.
        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(signature), Encoding.UTF8.GetBytes(Signature($"{head}.{payload}"))))
        {
            throw Errors.NotAuthenticated("the token was not made by this emulator, or has been changed; get one with `dis-emulator env --as workspace:NAME` or `--as resource:NAME`");
        }

        var (now, expires) = (TimeProvider.System.GetUtcNow(), DateTimeOffset.FromUnixTimeSeconds(claims.Integer("exp")!.Value));
        if (expires <= now)
        {
            throw Errors.NotAuthenticated($"the token expired at {expires.ToWire()}; get another with `dis-emulator env --as workspace:NAME` or `--as resource:NAME`");
        }

        if (auth == Auth.Verify)
        {
            var jwk = JsonNode.Parse(claims.Text("jwk")!);
            using var key =
                RSA.Create(new RSAParameters { Modulus = Base64Url.DecodeFromChars(jwk.Text("n")), Exponent = Base64Url.DecodeFromChars(jwk.Text("e")) });
            SignatureVerifier.Verify(request, header, new VerifyingKey(key, isKept: false), now);
        }

        return claims.Text("sub")!;
    }

    private static JsonObject? ClaimsIn(string payload)
    {
        try
        {
            return JsonText.ParseUntrusted(Base64Url.DecodeFromChars(payload));
        }
        catch (Exception e) when (e is FormatException or JsonException)
        {
            return null;
        }
    }

    private string Signature(string signed) => Base64Url.EncodeToString(HMACSHA256.HashData(Secret(), Encoding.UTF8.GetBytes(signed)));

    private byte[] Secret()
    {
        const int Letters = 64;
        lock (_lock)
        {
            if (_secret is null)
            {
                var file = Path.Combine(data.Path, "token-secret");
                var text = File.Exists(file) && File.ReadAllText(file) is { Length: Letters } stored ? stored : RandomNumberGenerator.GetHexString(Letters);
                PrivateFiles.Write(file, text);
                _secret = Encoding.UTF8.GetBytes(text);
            }

            return _secret;
        }
    }
}
