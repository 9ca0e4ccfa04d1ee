using System.Text.Json;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>The things of one tenancy, each once, in an order that does not depend on that of the files.</summary>
internal sealed class Inventory
{
    private static readonly string[] _gone = ["DELETED", "DELETING", "INACTIVE", "FAILED", "TERMINATED", "TERMINATING", "PENDING_DELETION"];
    private static readonly string[] _owners = ["tenancyocid", "compartmentid", "compartmentocid", "tagnamespaceid", "groupid", "domainocid"];
    private static readonly string[] _decisive = ["statements", "compartmentid", "matchingrule"];

    private readonly ILookup<string, Thing> _byKind;
    private readonly Dictionary<string, Thing> _byKey;

    /// <param name="tenancyId">Null if nothing names it.</param>
    /// <param name="things">With different keys.</param>
    public Inventory(string? tenancyId, IReadOnlyList<Thing> things)
    {
        TenancyId = tenancyId;
        _byKey = things.ToDictionary(thing => thing.Key);
        _byKind = things.Where(thing => !IsGone(thing)).ToLookup(thing => thing.Kind);
        Gone = [.. things.Where(IsGone)];
    }

    public string? TenancyId { get; }

    /// <summary>Whether this is all that the tenancy has, so that what a statement names in vain is not to be made up.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Those that are deleted, or can do nothing.</summary>
    public IReadOnlyList<Thing> Gone { get; }

    /// <summary>Those that are not gone.</summary>
    public IEnumerable<Thing> this[string kind] => _byKind[kind];

    /// <summary>Sorts the things of any files by tenancy, the largest first. What names no tenancy belongs to that one.</summary>
    public static List<Inventory> Of(IEnumerable<Thing> found, ImportNotes notes)
    {
        var things = found.GroupBy(thing => thing.Key).Select(same => Merged([.. same], notes))
            .OrderBy(thing => thing.Name, StringComparer.OrdinalIgnoreCase).ThenBy(thing => thing.Key, StringComparer.Ordinal).ToList();
        var byKey = things.ToDictionary(thing => thing.Key);
        var owned = things.ConvertAll(thing => (Thing: thing, Tenancy: TenancyOf(thing, byKey)));
        List<string?> tenancies =
            [.. owned.Select(one => one.Tenancy).OfType<string>().CountBy(id => id).OrderByDescending(id => id.Value).ThenBy(id => id.Key, StringComparer.Ordinal).Select(id => id.Key)];
        if (tenancies.Count > 1 && owned.Where(one => one.Tenancy is null).Select(one => one.Thing.Label).ToList() is [_, ..] strays)
        {
            strays.ForEach(label => notes.Warn("The files describe several tenancies. These name none, and are put into the first", label));
        }

        return [.. tenancies.DefaultIfEmpty().Select((id, index) =>
            new Inventory(id, [.. owned.Where(one => one.Tenancy == id || (one.Tenancy is null && index == 0)).Select(one => one.Thing)]))];
    }

    /// <summary>Also one that is gone.</summary>
    public Thing? Find(string? key) => key is null ? null : _byKey.GetValueOrDefault(key);

    // A retired tag or namespace is called inactive too, but must stay: what is unknown here is accepted.
    private static bool IsGone(Thing thing) => thing["active"].ValueKind == JsonValueKind.False
        || ((thing.Text("lifecyclestate") ?? thing.Text("state"))?.ToUpperInvariant() is var state && _gone.Contains(state)
            && (state, thing.Kind) is not ("INACTIVE", ThingKinds.TagNamespace or ThingKinds.Tag));

    private static Thing Merged(List<Thing> descriptions, ImportNotes notes)
    {
        if (descriptions is [var only])
        {
            return only;
        }

        var ranked = descriptions.OrderByDescending(thing => (thing.Source, thing.IsListed)).ThenBy(thing => thing.Content(), StringComparer.Ordinal).ToList();
        var best = ranked[0];
        foreach (var other in ranked.Skip(1))
        {
            string? Value(Thing thing, string member) => thing[member].IsGiven() ? thing.Text(member) ?? string.Join('\n', thing.Texts(member)) : null;
            if (!best.IsPlanned && (IsGone(best) != IsGone(other) || (best.Name ?? other.Name) != (other.Name ?? best.Name)
                || _decisive.Any(member => (Value(best, member), Value(other, member)) is ({ } ours, { } theirs) && ours != theirs)))
            {
                notes.Warn("The files disagree about these, and the one named counts", $"{best.Label} ({Wording.Quote(best.Origin)})");
            }

            // What a plan leaves open must not be filled in from before it.
            if (!best.IsPlanned)
            {
                best.Complete(other);
            }
        }

        return best;
    }

    private static string? TenancyOf(Thing thing, Dictionary<string, Thing> byKey)
    {
        // The bound ends a circle of parents.
        Thing? next = thing;
        for (var step = 0; next is not null && step < 4 * PolicyLimits.CompartmentDepth; step++)
        {
            var owner = next.Kind == ThingKinds.Tenancy ? next.Ocid : _owners.Select(next.Text).FirstOrDefault(key => key is not null);
            if (ThingKinds.TypeOf(owner) == ThingKinds.Tenancy)
            {
                return owner;
            }

            next = owner is null ? null : byKey.GetValueOrDefault(owner);
        }

        return null;
    }
}
