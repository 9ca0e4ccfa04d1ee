using System.Net;
using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.DataIntegration.Runs.Rest;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Hosting;

/// <summary>Under <c>--auth trust</c> a call needs no secret, so a web page that the user merely visits must not get to make one.</summary>
internal sealed class TrustGuard(IPAddress listener, Uri? publicUrl)
{
    // No public DNS serves these, so no stranger's page has such a name.
    private static readonly string[] _privateDomains = [".localhost", ".localdomain", ".local", ".internal", ".svc", ".podman", ".docker", ".test", ".home.arpa"];

    public void RefuseWebPages(HttpRequest request)
    {
        if (WebPages.IsFromAnotherOrigin(request))
        {
            throw ControlErrors.Forbidden("Under --auth trust the emulator does not answer pages of another origin.");
        }

        // A page whose own name was pointed at this machine is of the same origin. A server that others reach may have any name.
        var host = request.Host.Host;
        if (!IsOwnName(host.TrimEnd('.')) && (IPAddress.IsLoopback(listener) || MayBeBrowser(request.Headers)))
        {
            throw ControlErrors.Forbidden(
                $"Under --auth trust the emulator does not answer to the name '{host}', which could be a web page's. If the name is yours, give it as --public-url.");
        }
    }

    // A page cannot keep its browser from sending Accept-Language. Node.js sends it too, but with only one of the Sec-Fetch headers.
    private static bool MayBeBrowser(IHeaderDictionary headers) =>
        headers.ContainsKey("Origin") || headers.ContainsKey("Referer") || headers.ContainsKey("Sec-Fetch-Site")
        || (!headers.ContainsKey("Sec-Fetch-Mode") && headers.ContainsKey("Accept-Language"));

    private bool IsOwnName(string host) =>
        !host.Contains('.', StringComparison.Ordinal) || IPAddress.TryParse(host, out _)
        || host.Equals(publicUrl?.IdnHost, StringComparison.OrdinalIgnoreCase)
        || Array.Exists(_privateDomains, domain => host.EndsWith(domain, StringComparison.OrdinalIgnoreCase))
        || Destinations.IsOracles(host);
}
