using System.Net;

namespace DisEmulator.Hosting;

internal static class Addresses
{
    /// <summary>The address at which a client on this machine reaches a listener.</summary>
    public static Uri Local(string scheme, IPEndPoint listener)
    {
        var isEverywhere = listener.Address.Equals(IPAddress.Any) || listener.Address.Equals(IPAddress.IPv6Any);
        return new Uri($"{scheme}://{(isEverywhere ? new IPEndPoint(IPAddress.Loopback, listener.Port) : listener)}");
    }

    /// <summary>Whether it is an http or https address with nothing after its port.</summary>
    public static bool IsOrigin(Uri address) => address is { IsAbsoluteUri: true, Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" };

    public static Uri? ParseOrigin(string text) => Uri.TryCreate(text, UriKind.Absolute, out var address) && IsOrigin(address) ? address : null;

    /// <summary>Without the final slash, which SDKs would double.</summary>
    public static string Origin(this Uri address) => address.GetLeftPart(UriPartial.Authority);
}
