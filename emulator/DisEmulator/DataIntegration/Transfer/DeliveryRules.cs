using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>What to do with an object whose identifier is taken where it would go.</summary>
/// <param name="OnConflict">The action: retained, replaced or duplicated.</param>
/// <param name="Prefix">For the name and the identifier of a duplicate.</param>
/// <param name="Suffix">Likewise.</param>
internal sealed record DeliveryRules(string OnConflict, string Prefix, string Suffix)
{
    /// <summary>Data assets and connections that exist are left alone.</summary>
    public bool ExcludesExistingSources { get; init; }

    /// <summary>What stands in for the projects, the libraries or the applications that are brought.</summary>
    public Document? Into { get; init; }

    public static DeliveryRules Of(JsonNode? resolution, string modeMember)
    {
        var (prefix, suffix) = (resolution.Text("duplicatePrefix") ?? "", resolution.Text("duplicateSuffix") ?? "");
        var action = resolution.Text(modeMember) switch { "REPLACE" => Arrival.Replaced, "DUPLICATE" => Arrival.Duplicated, _ => Arrival.Retained };
        return new DeliveryRules(action, prefix, prefix.Length + suffix.Length == 0 ? "_COPY" : suffix);
    }
}
