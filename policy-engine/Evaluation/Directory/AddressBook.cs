using System.Net;

namespace DisEmulator.Policy;

/// <summary>A tenancy's network sources. An entry that is no address or block, such as a VCN's OCID, contains nothing.</summary>
internal sealed class AddressBook(IReadOnlyList<NetworkSource> sources)
{
    private readonly IPNetwork[][] _networks = [.. sources.Select(source => source.Addresses.SelectMany(Parse).ToArray())];

    public int Count => _networks.Length;

    /// <summary>The name of this source, if it contains the address.</summary>
    public string? NameIfContains(int source, IPAddress address)
    {
        foreach (var network in _networks[source])
        {
            if (network.Contains(address))
            {
                return sources[source].Name;
            }
        }

        return null;
    }

    public static IEnumerable<IPNetwork> Parse(string text) =>
        IPNetwork.TryParse(text, out var block) ? [block]
        : IPAddress.TryParse(text, out var address) ? [new IPNetwork(address, address.GetAddressBytes().Length * 8)]
        : [];
}
