using System.Net;

namespace DisEmulator.Policy;

/// <summary>Finds an address that fits a list of affirmed and negated atoms. If there is one, it starts a block or follows one.</summary>
internal static class AddressSearch
{
    public static Possibility Fill(Valuation values, List<Formula> literals)
    {
        var asked = literals.FindAll(literal => literal.Atom is AddressAtom);
        if (!asked.Exists(literal => literal.IsPositive))
        {
            return Possibility.Possible;
        }

        values.Address = asked.Select(BlockOf).SelectMany(block => (IPAddress[])[block.BaseAddress, After(block)])
            .FirstOrDefault(address => asked.TrueForAll(literal => BlockOf(literal).Contains(address) == literal.IsPositive));
        return values.Address is null ? Possibility.Impossible : Possibility.Possible;
    }

    private static IPNetwork BlockOf(Formula literal) => ((AddressAtom)literal.Atom!).Block;

    private static IPAddress After(IPNetwork block)
    {
        var bytes = block.BaseAddress.GetAddressBytes();
        for (var bit = block.PrefixLength - 1; bit >= 0; bit--)
        {
            var mask = (byte)(0x80 >> (bit % 8));
            if (((bytes[bit / 8] ^= mask) & mask) != 0)
            {
                break;
            }
        }

        return new IPAddress(bytes);
    }
}
