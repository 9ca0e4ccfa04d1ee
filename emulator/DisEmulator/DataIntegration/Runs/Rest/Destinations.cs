using System.Net;
using System.Text.RegularExpressions;

namespace DisEmulator.DataIntegration.Runs.Rest;

/// <summary>Where a REST task may call: the emulated services by their names in the cloud, and the hosts of <c>--allow-host</c>.</summary>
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

    /// <summary>Why the network may not be used for this URL; null if it may. Hosts are compared as written, and never looked up first.</summary>
    public static string? Obstacle(IReadOnlyList<DnsEndPoint> allowedHosts, Uri url)
    {
        var segments = Uri.UnescapeDataString(url.AbsolutePath).Split('/', '\\', ';');
        return segments.Contains("_emulator", StringComparer.OrdinalIgnoreCase) ? "a REST task may never call /_emulator."
            : allowedHosts.Any(allowed => allowed.Port == url.Port && IsSameHost(allowed.Host, url.Host)) ? null
            : $"that host is no emulated service. To let REST tasks call it, start the emulator with --allow-host {url.Host}:{url.Port}";
    }

    private static bool IsSameHost(string one, string other) => one.Trim('[', ']').Equals(other.Trim('[', ']'), StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"\.(?:oraclecloud\.(?:com|eu)|oraclegovcloud\.(?:com|uk)|customer-oci\.com)\.?\z", RegexOptions.IgnoreCase)]
    private static partial Regex OracleHost();

    // Object Storage also has a name for each namespace, under customer-oci.com.
    [GeneratedRegex(@"\A(?:(?<service>dataintegration|identity|objectstorage)\.[a-z0-9-]+\.(?:oci\.)?oraclecloud\.com|[a-z0-9_-]+\.(?<service>objectstorage)\.[a-z0-9-]+\.oci\.customer-oci\.com)\.?\z")]
    private static partial Regex CloudHost();
}
