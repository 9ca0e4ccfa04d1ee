using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace DisEmulator.ObjectStorage;

/// <summary>
/// A request to <c>/p/TOKEN/n/…</c>. The token stands in for a signature, and for what it covers alone: the call then
/// meets the gate as the one who created the token.
/// </summary>
internal sealed class PreauthenticatedUrl
{
    public const string Start = "/p/";

    private readonly string _token;

    private PreauthenticatedUrl(string token, string path) => (_token, Path) = (token, path);

    /// <summary>What follows the token, and so may be logged.</summary>
    public string Path { get; }

    /// <summary>Null for any other path.</summary>
    public static PreauthenticatedUrl? Parse(ReadOnlySpan<char> rawPath)
    {
        // An endpoint with a final slash, joined to an access URI, gives two; its token must not reach the log either.
        if (rawPath.TrimStart('/') is not ['p', '/', .. var rest])
        {
            return null;
        }

        var end = rest.IndexOf("/n/") is >= 0 and var at ? at : rest.Length;
        return new PreauthenticatedUrl(rest[..end].ToString(), rest[end..].ToString());
    }

    /// <summary>Whom the request acts as. It narrows a list to the prefix that the token covers.</summary>
    /// <exception cref="ServiceException">The token is not valid, or not for this.</exception>
    public Caller Identify(IPrincipals principals, Moment moment, RouteMatch? route, HttpRequest request)
    {
        var (state, values) = (moment.State, route?.PathValues.ToDictionary() ?? []);
        if (route is null || request.Headers["opc-multipart"].Count > 0 || !values.TryGetValue("bucketName", out var bucketName))
        {
            throw Errors.NotImplemented("Through a pre-authenticated request the emulator implements only GET, HEAD and PUT of a whole object, and listing.");
        }

        var bucket = Bucket.Find(state, values["namespaceName"], bucketName);
        var grant = bucket is not null && state.Set(Preauthenticated.Kind, bucket.Id).WithIdentifier(Preauthenticated.Digest(_token)).First is { } found
            ? new Preauthenticated(found)
            : throw Errors.NotAuthenticated($"the bucket '{bucketName}' has no pre-authenticated request with that token");
        var title = $"the pre-authenticated request '{grant.Document.Name}'";
        if (grant.Expires <= moment.Now)
        {
            throw Errors.NotAuthenticated($"{title} expired at {grant.Expires.ToWire()}");
        }

        var isCovered = route.Operation.Name switch
        {
            "GetObject" or "HeadObject" => grant.Reads && grant.Covers(values["objectName"]),
            "PutObject" => grant.Writes && grant.Covers(values["objectName"]),
            "ListObjects" => grant.Lists && NarrowList(grant, request),
            _ => false,
        };
        return isCovered
            ? principals.Creator(state, grant.Document.CreatedBy) ?? throw Errors.NotAuthenticated($"the creator of {title} is no user or workspace that still exists")
            : throw StorageErrors.NoBucket(bucket.Namespace, bucket.Name, $"{title} does not cover this {route.Operation.Name}");
    }

    private static bool NarrowList(Preauthenticated grant, HttpRequest request)
    {
        var asked = request.Query["prefix"].FirstOrDefault() ?? "";
        var prefix = grant.ObjectName.StartsWith(asked, StringComparison.Ordinal) ? grant.ObjectName : asked;
        request.Query = new QueryCollection(new Dictionary<string, StringValues>(request.Query, StringComparer.OrdinalIgnoreCase)
        {
            ["prefix"] = prefix,
        });
        return grant.Covers(prefix);
    }
}
