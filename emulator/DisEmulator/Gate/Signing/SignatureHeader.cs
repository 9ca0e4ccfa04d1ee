using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.Gate.Signing;

/// <summary>The parameters of <c>Authorization: Signature …</c>, in whatever order an SDK writes them.</summary>
internal sealed record SignatureHeader(string KeyId, string? Algorithm, string? Version, string? Headers, string? Signature)
{
    private const string Scheme = "Signature ";

    /// <exception cref="ServiceException">401, with what is wrong as its cause.</exception>
    public static SignatureHeader Parse(string? authorization)
    {
        if (authorization is null || !authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            throw Errors.NotAuthenticated(authorization is null
                ? "the request has no Authorization header; sign it with an OCI SDK, or start the emulator with --auth trust"
                : "the Authorization header does not use the Signature scheme");
        }

        string? keyId = null, algorithm = null, version = null, headers = null, signature = null;
        var rest = authorization.AsSpan(Scheme.Length).TrimStart(" ,");
        while (!rest.IsEmpty)
        {
            var equals = rest.IndexOf("=\"");
            var length = equals < 0 ? -1 : rest[(equals + 2)..].IndexOf('"');
            if (length < 0)
            {
                throw Errors.NotAuthenticated("the Authorization header is not a list of name=\"value\" pairs");
            }

            var name = rest[..equals].Trim();
            var value = rest.Slice(equals + 2, length);
            Take(name, value, "keyId", ref keyId);
            Take(name, value, "algorithm", ref algorithm);
            Take(name, value, "version", ref version);
            Take(name, value, "headers", ref headers);
            Take(name, value, "signature", ref signature);
            rest = rest[(equals + length + 3)..].TrimStart(" ,");
        }

        return new SignatureHeader(keyId ?? throw Errors.NotAuthenticated("the Authorization header has no keyId"), algorithm, version, headers, signature);
    }

    private static void Take(ReadOnlySpan<char> name, ReadOnlySpan<char> value, string wanted, ref string? slot)
    {
        if (name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
        {
            slot = slot is null ? value.ToString() : throw Errors.NotAuthenticated($"the Authorization header gives {wanted} twice");
        }
    }
}
