using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using DisEmulator.Calls;

namespace DisEmulator.Gate.Signing;

/// <summary>Verifies OCI's form of draft-cavage-http-signatures-08. Each failure is a 401 with its exact cause.</summary>
internal static class SignatureVerifier
{
    private const string RequestTarget = "(request-target)";
    private const string BodyHash = "x-content-sha256";
    private const int MaxSignedHeaders = 64;

    private static readonly TimeSpan _allowedSkew = TimeSpan.FromMinutes(5);
    private static readonly string[] _alwaysSigned = [RequestTarget, "host"];
    private static readonly string[] _signedWithBody = ["content-length", "content-type", BodyHash];
    private static readonly string[] _looseDates = ["ddd, d MMM yyyy HH:mm:ss 'GMT'", "ddd, d MMM yyyy HH:mm:ss 'UTC'"];

    /// <param name="request">The request as received.</param>
    /// <param name="header">Its Authorization header.</param>
    /// <param name="key">The public key that the header names.</param>
    /// <param name="now">The real time, not the emulator's: clients sign by their own clocks.</param>
    public static void Verify(in SignedRequest request, SignatureHeader header, VerifyingKey key, DateTimeOffset now)
    {
        if (!"rsa-sha256".Equals(header.Algorithm, StringComparison.OrdinalIgnoreCase) || header.Version is not (null or "1"))
        {
            throw Errors.NotAuthenticated(
                $"the signature must be rsa-sha256 of version 1, not '{header.Algorithm}' of version {header.Version ?? "1"}");
        }

        var names = (header.Headers ?? "").ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        RequireSigned(names, _alwaysSigned);
        CheckDate(request, names, now);
        if (request.Body is { } body && (request.Method is "POST" or "PUT" or "PATCH" || names.Contains(BodyHash)))
        {
            RequireSigned(names, _signedWithBody);
            CheckBody(request, body.Span);
        }

        Span<byte> signature = stackalloc byte[1024];
        if (!Convert.TryFromBase64String(header.Signature ?? "", signature, out var length) || length == 0)
        {
            throw Errors.NotAuthenticated("the signature is missing or is not Base64");
        }

        var text = SigningString(request, names);
        if (!key.Verifies(Encoding.UTF8.GetBytes(text), signature[..length]))
        {
            throw Errors.NotAuthenticated(
                $"the signature does not match: it was made with another key, or over other text than \"{Shown(text)}\"");
        }
    }

    // Only the lines that are never secret: a signed header may be a token.
    private static string Shown(string text) => string.Join('\n', text.Split('\n').Select(line =>
        line[..Math.Max(0, line.IndexOf(':', StringComparison.Ordinal))] is var name
        && (_alwaysSigned.Contains(name) || _signedWithBody.Contains(name) || name is "date" or "x-date") ? line : $"{name}: …"));

    private static void RequireSigned(string[] names, ReadOnlySpan<string> required)
    {
        foreach (var name in required)
        {
            if (!names.Contains(name))
            {
                throw Errors.NotAuthenticated($"the signature must cover {name}, and covers only \"{string.Join(' ', names)}\"");
            }
        }
    }

    private static void CheckDate(in SignedRequest request, string[] names, DateTimeOffset now)
    {
        var name = request.Headers.ContainsKey("x-date") ? "x-date" : "date";
        RequireSigned(names, [name]);
        var text = ValueOf(request, name);

        // On its own and without styles, the usual format has a fast path.
        if (!DateTimeOffset.TryParseExact(text, "r", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && !DateTimeOffset.TryParseExact(text, _looseDates, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out date))
        {
            throw Errors.NotAuthenticated($"{name} is '{text}', which is not a date such as '{now:r}'");
        }

        if ((date - now).Duration() > _allowedSkew)
        {
            throw Errors.NotAuthenticated($"{name} is '{text}', which is more than 5 minutes from the server's '{now:r}'");
        }
    }

    private static void CheckBody(in SignedRequest request, ReadOnlySpan<byte> body)
    {
        var actual = Convert.ToBase64String(SHA256.HashData(body));
        if (ValueOf(request, BodyHash) is var claimed && claimed != actual)
        {
            throw Errors.NotAuthenticated($"{BodyHash} is '{claimed}', but the {body.Length} bytes of the body hash to '{actual}'");
        }
    }

    private static string SigningString(in SignedRequest request, string[] names)
    {
        if (names.Length > MaxSignedHeaders)
        {
            throw Errors.NotAuthenticated($"the signature covers more than {MaxSignedHeaders} headers");
        }

        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture, stackalloc char[1024]);
        for (var i = 0; i < names.Length; i++)
        {
            text.AppendLiteral(i > 0 ? "\n" : "");
            text.AppendLiteral(names[i]);
            text.AppendLiteral(": ");
            if (names[i] == RequestTarget)
            {
                text.AppendLiteral(request.Method.ToLowerInvariant());
                text.AppendLiteral(" ");
            }

            text.AppendLiteral(names[i] == RequestTarget ? request.RawTarget : ValueOf(request, names[i]));
        }

        return text.ToStringAndClear();
    }

    private static string ValueOf(in SignedRequest request, string name) => request.Headers[name] switch
    {
        [] => throw Errors.NotAuthenticated($"the signature covers the header {name}, which the request does not have"),
        [var value] => value ?? "",
        var values => string.Join(", ", values.ToArray()),
    };
}
