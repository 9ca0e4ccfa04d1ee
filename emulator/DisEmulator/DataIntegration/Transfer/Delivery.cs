using DisEmulator.Calls;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Gate;
using DisEmulator.Identity.Tagging;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Stores parcels in a workspace, under its keys and by the rules of each kind.</summary>
internal static class Delivery
{
    // What the service itself knows of an object. All else is replaced, so a member that the parcel lacks is gone afterwards.
    private static readonly string[] _outlastReplacing =
    [
        "key", "modelType", "modelVersion", "objectStatus", "objectVersion", "metadata", DataAssetKind.DefaultConnection, "isDefault", "lastRunDetails",
        "id", "compartmentId", "timeCreated", "lifecycleState", "applicationVersion", "timePatched", "sourceApplicationInfo",
    ];

    /// <summary>Each parcel's arrival. The caller undoes the transaction if this throws.</summary>
    public static List<Arrival> Of(Editor editor, DeliveryRules rules, IReadOnlyList<Parcel> parcels)
    {
        var byApplication = parcels.ToLookup(parcel => parcel.ApplicationKey);
        Dictionary<string, string> keys = [];
        var (arrivals, others) = (Deliver(editor, rules, [.. byApplication[null]], keys), new SecondObjects(editor));
        others.Require(Needs(arrivals));
        foreach (var application in arrivals.FindAll(arrival => arrival.Parcel.Kind == ObjectKinds.Application))
        {
            var inside = editor with { Place = editor.Place with { Application = application.Document } };
            Dictionary<string, string> ownKeys = new(keys);
            var content = Deliver(inside, rules, [.. byApplication[application.Parcel.Key]], ownKeys);
            others.Require(Needs(content));
            ApplicationContent.Settle(inside, application, content, ownKeys);
            arrivals.AddRange(content);
        }

        return arrivals;
    }

    /// <summary>The operations that would have made the same changes. Only a patch changes what is published.</summary>
    private static IEnumerable<(string Operation, Document Document)> Needs(IEnumerable<Arrival> arrivals) =>
        from arrival in arrivals
        where arrival.IsWritten
        let verb = arrival.Action == Arrival.Replaced ? "Update" : "Create"
        select (arrival.Parcel.IsFrozen ? "CreatePatch" : verb + arrival.Parcel.Kind.Singular, arrival.Document);

    private static List<Arrival> Deliver(Editor editor, DeliveryRules rules, IReadOnlyList<Parcel> parcels, Dictionary<string, string> keys) =>
        new DeliveryPlan(editor, rules, keys).For(parcels).ConvertAll(arrival =>
        {
            try
            {
                return arrival.IsWritten ? arrival with { Document = Store(editor, arrival, keys) } : arrival;
            }
            catch (ServiceException e)
            {
                throw new ServiceException(e.Status, e.Code, $"The {arrival.Parcel} cannot be stored: {e.Cause ?? e.Message}");
            }
        });

    private static Document Store(Editor editor, Arrival arrival, Dictionary<string, string> keys)
    {
        var (kind, body) = (arrival.Parcel.Kind, References.RewriteKeys(arrival.Parcel.Json.Copy(), keys));
        if (arrival.Parcel.IsFrozen)
        {
            return ApplicationContent.Freeze(editor, body);
        }

        var registry = new JsonObject().CopyFrom(body["metadata"] as JsonObject ?? [], "labels", "isFavorite");
        registry.Set("aggregatorKey", arrival.ParentKey);
        body["registryMetadata"] = registry;

        // Connections are parcels of their own, and each says whether it is the default one.
        Array.ForEach(["key", "keyMap", "objectVersion", "parentRef", "metadata", DataAssetKind.DefaultConnection], member => body.Remove(member));
        if (kind == ObjectKinds.Application)
        {
            ApplyTags(editor, arrival, body.WithTags());
        }

        if (arrival.Action != Arrival.Replaced)
        {
            return editor.Create(kind, body, arrival.Key);
        }

        var old = editor.Find(kind, arrival.Key)!;
        return editor.Update(kind, old with { Json = new JsonObject().CopyFrom(old.Read(), _outlastReplacing).ToUtf8() }, body);
    }

    // An archive brings tags that no call's gate has seen.
    private static void ApplyTags(Editor editor, Arrival application, JsonObject body)
    {
        TagRules.Check(body);
        var stored = application.Action == Arrival.Replaced ? application.Document : null;
        var tags = new TagChange(editor.Work, editor.Author, OperationCatalog.Get("CreateImportRequest"), editor.Place.Workspace.Parent, stored, body);
        if (!tags.Targets().All(target => Gatekeeper.Allows(editor.Work, editor.Author, target)))
        {
            throw Errors.NotFound($"{editor.Author.Name} may not use the namespace of one of its defined tags");
        }

        tags.Apply();
    }
}
