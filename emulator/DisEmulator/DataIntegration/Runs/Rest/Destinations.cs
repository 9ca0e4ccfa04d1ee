using System.Net;
using System.Text.RegularExpressions;
using DisEmulator.Calls;
using DisEmulator.ObjectStorage;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>Where a REST task may call: the emulated services by their names in the cloud, the upstream for the others, and the hosts of <c>--allow-host</c>.</summary>
internal static partial class Destinations
{
    public static bool IsEmulated(Uri url) => ServiceOf(url) is not null;

    /// <summary>Whether the host is that of a service of Oracle's cloud, emulated or not.</summary>
    public static bool IsOracles(string host) => OracleHost().IsMatch(host);

    public static OciService? ServiceOf(Uri url) => CloudHost().Match(url.Host).Groups["service"].Value switch
    {
        "dataintegration" => OciService.DataIntegration,
        "identity" => OciService.Identity,
        "objectstorage" => OciService.ObjectStorage,
        _ => null,
    };

    /// <summary>Whether the emulator answers the call itself. As for clients, that is all of Data Integration, and the routes that it has of the others.</summary>
    public static bool IsServed(IRouter router, RestRequest request) => ServiceOf(request.Url) is { } service
        && (service == OciService.DataIntegration || PreauthenticatedUrl.Parse(request.Url.AbsolutePath) is not null
            || router.Match(request.Method, request.Url.AbsolutePath)?.Operation.Service == service);

    /// <summary>Where the network takes a call to this URL. Hosts are compared as written, and never looked up first.</summary>
    /// <exception cref="RunFailure">The network may not be used for it.</exception>
    public static Uri Through(IReadOnlyList<DnsEndPoint> allowedHosts, Uri? upstream, Uri url)
    {
        var segments = Uri.UnescapeDataString(url.AbsolutePath).Split('/', '\\', ';');
        return segments.Contains("_emulator", StringComparer.OrdinalIgnoreCase) ? throw new RunFailure("a REST task may never call /_emulator.")
            : !IsEmulated(url) && allowedHosts.Any(allowed => allowed.Port == url.Port && IsSameHost(allowed.Host, url.Host)) ? url
            : !IsOracles(url.Host) ? throw new RunFailure(
                $"that host is no emulated service, and no mock matches the call. Add a mock, or start the emulator with --allow-host {url.Host}:{url.Port}")
            : upstream is null ? throw new RunFailure("the emulator lacks that service, and no mock matches the call. Add a mock, or start the emulator with --upstream URL.")
            : new Uri(upstream.GetLeftPart(UriPartial.Authority) + url.PathAndQuery);
    }

    private static bool IsSameHost(string one, string other) => one.Trim('[', ']').Equals(other.Trim('[', ']'), StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\.(?:oraclecloud\.(?:com|eu)|oraclegovcloud\.(?:com|uk)|customer-oci\.com)\.?\z", RegexOptions.IgnoreCase)]
    private static partial Regex OracleHost();

    // Object Storage also has a name for each namespace, under customer-oci.com.
    [GeneratedRegex(@"\A(?:(?<service>dataintegration|identity|objectstorage)\.[a-z0-9-]+\.(?:oci\.)?oraclecloud\.com|[a-z0-9_-]+\.(?<service>objectstorage)\.[a-z0-9-]+\.oci\.customer-oci\.com)\.?\z")]
    private static partial Regex CloudHost();
}
