using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>What becomes of a parcel in the workspace that receives it.</summary>
/// <param name="Parcel">What was brought.</param>
/// <param name="Action">As <c>resolutionAction</c> has it.</param>
/// <param name="Key">Its key here.</param>
/// <param name="ParentKey">The key of what holds it here; null for a kind that has no parent.</param>
internal sealed record Arrival(Parcel Parcel, string Action, string Key, string? ParentKey)
{
    public const string Created = "CREATED";
    public const string Retained = "RETAINED";
    public const string Duplicated = "DUPLICATED";
    public const string Replaced = "REPLACED";
    public const string Excluded = "EXCLUDED";

    /// <summary>The object that it conflicts with; once it is delivered, the one that stands for it.</summary>
    public Document Document { get; init; } = DocumentOrder.Probe;

    public bool IsWritten => Action is not (Retained or Excluded);

    public static JsonArray Report(StoreState state, IEnumerable<Arrival> arrivals) => Listed(arrivals
        .Select(arrival => Describe(state, arrival.Document, "newKey").Overlay(new() { ["oldKey"] = arrival.Parcel.Key, ["resolutionAction"] = arrival.Action })));

    /// <summary>As many as a request has room for. Long names or deep folders must not fail a transfer through its report.</summary>
    public static JsonArray Listed(IEnumerable<JsonObject> described)
    {
        var room = Transaction.MaxDocumentBytes / 2;
        return described.Take(RequestKind.MaxListed).TakeWhile(one => (room -= one.ToUtf8().Length) >= 0).ToJsonArray();
    }

    /// <summary>An object as a request lists it.</summary>
    public static JsonObject Describe(StoreState state, Document document, string keyMember)
    {
        var json = new JsonObject
        {
            [keyMember] = document.Key,
            ["name"] = document.Name,
            ["identifier"] = document.Identifier,
            ["objectType"] = document.Type,
            ["namePath"] = ObjectKinds.Named(document.Kind) is FrozenKind ? Frozen.NamePath(document)
                : Frozen.PathOf(Family.Ancestors(state, document).Reverse().Append(document).Select(one => one.Name)),
            ["timeUpdatedInMillis"] = document.Updated.ToUnixTimeMilliseconds(),
        };
        json.Set("objectVersion", document.Read().Integer("objectVersion")?.ToString(CultureInfo.InvariantCulture));
        json.Set("aggregatorKey", document.Parent.Length > 0 ? document.Parent : null);
        return json;
    }
}
