using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace DisEmulator.Gate.Signing;

/// <summary>Signs a request as OCI's SDKs do, for the calls that REST tasks send over the network.</summary>
internal static class RequestSigner
{
    /// <summary>Adds the signature, and the headers that it covers. With a body, <c>content-type</c> must be there already.</summary>
    public static void Sign(string method, Uri url, Dictionary<string, string> headers, byte[]? body, string keyId, RSA key)
    {
        headers["host"] = url.Authority;
        headers["x-date"] = TimeProvider.System.GetUtcNow().ToString("r", CultureInfo.InvariantCulture);
        List<string> names = ["host", "x-date"];
        if (body is not null)
        {
            headers["content-length"] = body.Length.ToString(CultureInfo.InvariantCulture);
            headers["x-content-sha256"] = Convert.ToBase64String(SHA256.HashData(body));
            names.AddRange("content-length", "content-type", "x-content-sha256");
        }

        var text = $"(request-target): {method.ToLowerInvariant()} {url.PathAndQuery}\n{string.Join('\n', names.Select(name => $"{name}: {headers[name]}"))}";
        var signature = Convert.ToBase64String(key.SignData(Encoding.UTF8.GetBytes(text), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1));
        headers["authorization"] =
            $"Signature version=\"1\",keyId=\"{keyId}\",algorithm=\"rsa-sha256\",headers=\"(request-target) {string.Join(' ', names)}\",signature=\"{signature}\"";
    }
}
