using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.WebConsole.Data;

/// <summary>Something that has a name. Deciding and describing cost more than finding, so both wait until it is wanted.</summary>
/// <param name="Name">What a search matches.</param>
/// <param name="Sequence">Larger for a newer thing.</param>
/// <param name="IsVisible">Whether the principal may list it or read it.</param>
/// <param name="Describe">Where it is, and what a list shows of it.</param>
internal sealed record Thing(string Name, long Sequence, Func<bool> IsVisible, Func<JsonObject> Describe)
{
    public static Thing Of(Document document, Func<bool> isVisible, Func<JsonObject> place) => new(document.Name, document.Sequence, isVisible, () =>
    {
        var json = place().CopyFrom(document.Read(), "description", "startTimeMillis", "recordsWritten", "matchingRule");
        if (json.Text("description") == document.Name)
        {
            json.Remove("description");
        }

        (json["key"], json["state"]) = (document.Key, document.State);
        return json;
    });
}
