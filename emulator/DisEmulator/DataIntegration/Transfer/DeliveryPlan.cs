using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Matches parcels with what one place holds. All keys are settled before anything is stored, as references run in every direction.</summary>
/// <param name="editor">Of the workspace, or of one application.</param>
/// <param name="rules">For conflicts.</param>
/// <param name="keys">From the source's keys to those here. The plan adds its own.</param>
internal sealed class DeliveryPlan(Editor editor, DeliveryRules rules, Dictionary<string, string> keys)
{
    private readonly HashSet<(ObjectKind Kind, string? Parent, string Identifier)> _claimed = [];
    private readonly HashSet<string> _replaced = [];
    private readonly Dictionary<string, int> _depths = [];

    /// <summary>In the order in which to store them.</summary>
    public List<Arrival> For(IReadOnlyList<Parcel> parcels)
    {
        _claimed.UnionWith(parcels.Select(parcel => (parcel.Kind, (string?)null, parcel.Identifier)));
        var byKey = parcels.ToDictionary(parcel => parcel.Key);
        List<Arrival> arrivals = [];
        foreach (var parcel in parcels.OrderBy(parcel => Parcel.RankOf(parcel.Kind)).ThenBy(parcel => DepthOf(parcel, byKey)))
        {
            arrivals.Add(Resolve(parcel));
            keys[parcel.Key] = arrivals[^1].Key;
        }

        return arrivals;
    }

    /// <summary>How many of the parcels lie above a folder. Each is walked over once, however deep the folders go.</summary>
    private int DepthOf(Parcel parcel, Dictionary<string, Parcel> byKey)
    {
        Stack<string> below = [];
        var above = parcel;
        while (!_depths.ContainsKey(above.Key) && above.Kind == ObjectKinds.Folder && byKey.TryGetValue(above.ParentKey ?? "", out var parent))
        {
            below.Push(below.Count < byKey.Count ? above.Key : throw Errors.InvalidParameter($"The {above} is inside itself."));
            above = parent;
        }

        var depth = _depths.GetValueOrDefault(above.Key);
        while (below.TryPop(out var key))
        {
            _depths[key] = ++depth;
        }

        return depth;
    }

    private Arrival Resolve(Parcel parcel)
    {
        if (rules.Into is { } into && parcel.Kind.Name == (into.Kind == ObjectKinds.Folder.Name ? ObjectKinds.Project.Name : into.Kind))
        {
            return new Arrival(parcel, Arrival.Retained, into.Key, null) { Document = into };
        }

        var parentKey = ParentOf(parcel);
        if (Match(parcel, parentKey) is not { } existing)
        {
            return new Arrival(parcel, Arrival.Created, NewKey(parcel), parentKey);
        }

        var action = rules.ExcludesExistingSources && parcel.Kind is SourceKind ? Arrival.Excluded
            : parcel.Role == Role.OnTheWay ? Arrival.Retained
            : rules.OnConflict == Arrival.Duplicated && (parcel.IsFrozen || !parcel.Kind.HasUniqueIdentifier) ? Arrival.Retained
            : rules.OnConflict;
        if (action == Arrival.Replaced && parcel.Kind is DesignKind or SourceKind && !_replaced.Add(existing.Key))
        {
            throw Errors.Conflict($"More than one {parcel} would replace the same object, and all but one would be lost.");
        }

        if (action != Arrival.Duplicated)
        {
            return new Arrival(parcel, action, existing.Key, parentKey) { Document = existing };
        }

        Rename(parcel, existing.Parent);
        return new Arrival(parcel, action, NewKey(parcel), parentKey);
    }

    /// <summary>The parent that came along; else one of that key that is here; else the place of the import, or the default project.</summary>
    private string? ParentOf(Parcel parcel)
    {
        var holders = parcel.Kind.Parents;
        if (holders.Count == 0)
        {
            return null;
        }

        if (keys.TryGetValue(parcel.ParentKey ?? "", out var key))
        {
            return key;
        }

        Document?[] candidates =
        [
            rules.Into,
            .. holders.Select(name => editor.Find(ObjectKinds.Named(name), parcel.ParentKey)),
            DefaultContent.Project(editor.Work.State, editor.Place.Workspace),
        ];
        return Array.Find(candidates, candidate => candidate is not null && holders.Contains(candidate.Kind))?.Key
            ?? throw Errors.InvalidParameter($"What holds the {parcel} is neither in the archive nor in the workspace.");
    }

    private Document? Match(Parcel parcel, string? parentKey)
    {
        var set = editor.Place.Set(editor.Work.State, parcel.Kind);
        return parcel.IsFrozen
            ? set.Find(keys.GetValueOrDefault(parcel.Key, parcel.Key))
                ?? set.WithIdentifier(parcel.Identifier).FirstOrDefault(frozen => IsSameDesign(parcel, frozen))
            : !parcel.Kind.HasUniqueIdentifier ? set.All.First
            : parentKey is null ? set.WithIdentifier(parcel.Identifier).First
            : set.WithIdentifier(parcel.Identifier, parentKey);
    }

    private static bool IsSameDesign(Parcel parcel, Document frozen) =>
        frozen.Type == parcel.Json.Text("modelType") && Frozen.NamePath(frozen) == parcel.Json.Text(Parcel.NamePath);

    // A frozen copy has the key of its design: the one here if that came along, and otherwise the one that it had.
    private string NewKey(Parcel parcel) =>
        parcel.IsFrozen && keys.GetValueOrDefault(parcel.Key, parcel.Key) is var key && Guid.TryParseExact(key, "D", out _) ? key : editor.Work.Transaction.Ids.Key();

    private void Rename(Parcel parcel, string parentKey)
    {
        var (set, stem) = (editor.Place.Set(editor.Work.State, parcel.Kind), Names.IdentifierFor(rules.Prefix + parcel.Identifier + rules.Suffix));
        bool IsFree(string identifier) => set.WithIdentifier(identifier, parentKey) is null
            && !_claimed.Contains((parcel.Kind, null, identifier)) && _claimed.Add((parcel.Kind, parentKey, identifier));
        var number = Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? "" : $"_{count}").First(ending => IsFree(stem + ending));
        parcel.Json["identifier"] = stem + number;
        parcel.Json["name"] = rules.Prefix + parcel.Json.Text("name") + rules.Suffix + number;
        parcel.Json.Remove("displayName");
    }
}
