using System.Net;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Control.Access;

/// <summary>What a request shows of the web page that may have sent it.</summary>
internal static class WebPages
{
    // A browser sends no Origin with an image or a script, but it does say where the request came from.
    public static bool IsFromAnotherOrigin(HttpRequest request) => !IsOwnOrigin(request) || request.Headers["Sec-Fetch-Site"] is not ([] or ["same-origin" or "none"]);

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || host.EndsWith(".localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    // The scheme is left out, since a proxy in front may have ended TLS.
    private static bool IsOwnOrigin(HttpRequest request) => request.Headers.Origin switch
    {
        [] => true,
        [{ } origin] => origin.Split("://", 2) is ["http" or "https", var authority] && authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase),
        _ => false,
    };
}
