using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>An application has a key and an OCID, and a path may hold either. The OCID spells the key, so it needs no index.</summary>
internal static class ApplicationIds
{
    public const string Kind = "application";

    private const string Prefix = "ocid1.disapplication.oc1.";
    private const string Hex = "0123456789abcdef";
    private const string Letters = "ak2pbw5gtezq7mxd";

    public static string OcidFor(Document workspace, string key)
    {
        var region = workspace.Key.Split('.') is [_, _, _, var part, _] ? part : "";
        var spelt = string.Concat(key.Where(char.IsAsciiHexDigitLower).Select(digit => Letters[Hex.IndexOf(digit, StringComparison.Ordinal)]));
        return $"{Prefix}{region}.{spelt.PadLeft(60, 'a')}";
    }

    public static Document? Find(StoreState state, Document workspace, string? keyOrOcid) =>
        state.Find(Kind, workspace.Key, keyOrOcid?.StartsWith(Prefix, StringComparison.Ordinal) == true ? KeyIn(workspace, keyOrOcid) : keyOrOcid);

    private static string? KeyIn(Document workspace, string ocid)
    {
        var digits = string.Concat(ocid.TakeLast(32).Select(letter => Letters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var at ? Hex[at] : '?'));
        return Guid.TryParseExact(digits, "N", out var key) && OcidFor(workspace, key.ToString()) == ocid ? key.ToString() : null;
    }
}
