using DisEmulator.Calls;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace DisEmulator.Hosting;

/// <summary>The cloud's routes as endpoints. They are mapped from the catalog, so a route exists only together with its permission.</summary>
internal static class CatalogRoutes
{
    public const string DataIntegrationPrefix = "/20200430";

    // Object Storage has no version in its paths.
    private static readonly (OciService Service, string Prefix)[] _services =
        [(OciService.DataIntegration, DataIntegrationPrefix), (OciService.Identity, "/20160918"), (OciService.ObjectStorage, "")];

    /// <summary>Maps a group for each service, with an endpoint for each of its operations.</summary>
    public static List<RouteGroupBuilder> MapCatalog(this IEndpointRouteBuilder routes, RequestDelegate answer) => [.. _services.Select(service =>
    {
        var group = routes.MapGroup(service.Prefix);
        foreach (var operation in OperationCatalog.All.Where(operation => operation.Service == service.Service && operation.Route is not null))
        {
            group.MapMethods(operation.Route!.Path[service.Prefix.Length..], [operation.Route.Method], answer).WithMetadata(operation);
        }

        return group;
    })];

    /// <summary>Gives the router a path as it was signed. Kestrel's is decoded, and has lost its <c>..</c> segments.</summary>
    public static void RouteOn(this HttpRequest request, string rawPath) => request.Path = new PathString(rawPath.StartsWith('/') ? rawPath : "");

    /// <summary>What the router found; null if it found nothing, or more than the cloud would: it ignores case, and takes an empty name.</summary>
    public static RouteMatch? RouteMatch(this HttpContext context)
    {
        if (context.GetEndpoint() is not RouteEndpoint endpoint || endpoint.Metadata.GetMetadata<Operation>() is not { } operation
            || operation.Route!.Method != context.Request.Method)
        {
            return null;
        }

        var (pattern, found) = (endpoint.RoutePattern, 0);
        var values = new KeyValuePair<string, string>[pattern.Parameters.Count];
        var rest = context.Request.Path.Value.AsSpan();
        for (var i = 0; i < pattern.PathSegments.Count; i++)
        {
            var part = pattern.PathSegments[i].Parts[0];
            rest = rest.IsEmpty ? rest : rest[1..];
            var segment = part is RoutePatternParameterPart { IsCatchAll: true } || rest.IndexOf('/') is not (>= 0 and var end) ? rest : rest[..end];
            if (segment.IsEmpty || (part is RoutePatternLiteralPart literal && !segment.SequenceEqual(literal.Content)))
            {
                return null;
            }

            if (part is RoutePatternParameterPart parameter)
            {
                values[found++] = new(parameter.Name, Uri.UnescapeDataString((string)context.Request.RouteValues[parameter.Name]!));
            }

            rest = rest[segment.Length..];
        }

        return new RouteMatch(operation, values);
    }
}
