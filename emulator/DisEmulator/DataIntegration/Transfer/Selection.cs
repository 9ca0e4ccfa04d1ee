using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Finds all that an export or a copy takes along.</summary>
internal sealed class Selection(StoreState state, Place place)
{
    private readonly List<(Document Document, Role Role)> _taken = [];
    private readonly HashSet<long> _seen = [];

    /// <summary>The keys that together stand for a whole workspace.</summary>
    public static IEnumerable<string> TopKeys(StoreState state, Place place) =>
        Parcel.WorkspaceKinds.Where(kind => kind.Parents.Count == 0).SelectMany(kind => place.Set(state, kind).All).Select(document => document.Key);

    /// <summary>The keys of the workspace's own objects for which a test holds.</summary>
    public static IEnumerable<string> KeysWhere(StoreState state, Place place, Func<Document, bool> test) =>
        Parcel.WorkspaceKinds.SelectMany(kind => place.Set(state, kind).All).Where(test).Select(document => document.Key);

    /// <summary>The objects of these keys with their content, what they refer to, and what holds any of them. Each is there once.</summary>
    /// <exception cref="ServiceException">A key names nothing that can be transferred, or the author may not get an object.</exception>
    public static List<(Document Document, Role Role)> Of(Editor editor, IEnumerable<string> keys, bool withReferences)
    {
        var taken = new Selection(editor.Work.State, editor.Place).Select(keys, withReferences);
        new SecondObjects(editor).RequireEach("Get", taken.Select(one => one.Document));
        return taken;
    }

    private List<(Document Document, Role Role)> Select(IEnumerable<string> keys, bool withReferences)
    {
        Take(keys.Select(Named), Role.Chosen);
        for (var i = 0; i < _taken.Count; i++)
        {
            Take(Content(_taken[i].Document), Role.Chosen);
        }

        for (var i = 0; i < _taken.Count; i++)
        {
            var document = _taken[i].Document;
            Take(withReferences ? Used(document) : [], Role.Referenced);

            // A connection and its data asset are of no use apart.
            if (document.Kind == ObjectKinds.DataAsset.Name || document.Kind == ObjectKinds.Connection.Name)
            {
                Take(Family.Ancestors(state, document).Concat(Content(document)), Role.Referenced);
            }
        }

        for (var i = 0; i < _taken.Count; i++)
        {
            Take(Family.Ancestors(state, _taken[i].Document).Take(1), Role.OnTheWay);
        }

        return [.. _taken.OrderBy(one => Parcel.RankOf(ObjectKinds.Named(one.Document.Kind))).ThenBy(one => one.Document.Sequence)];
    }

    private void Take(IEnumerable<Document> documents, Role role) =>
        _taken.AddRange(documents.Where(document => _seen.Add(document.Sequence)).Select(document => (document, role)));

    private Document Named(string key) =>
        Find(key) ?? ApplicationIds.Find(state, place.Workspace, key) ?? throw Errors.RelatedNotFound("objectKeys", key);

    private Document? Find(string key) => Parcel.WorkspaceKinds.Select(kind => place.Set(state, kind).Find(key)).FirstOrDefault(found => found is not null);

    private IEnumerable<Document> Content(Document holder) => holder.Kind == ObjectKinds.Application.Name
        ? Parcel.ApplicationKinds.SelectMany(kind => (place with { Application = holder }).Set(state, kind).All)
        : Family.Children(state, holder).Where(child => Parcel.WorkspaceKinds.Contains(child.Kind)).Select(child => child.Document);

    // An application has its own copies of tasks and flows, and needs only the workspace's data assets.
    private IEnumerable<Document> Used(Document document)
    {
        var json = document.Read();
        var isInApplication = document.Scope != place.Workspace.Key;
        var mapped = document.Kind == ObjectKinds.Application.Name ? Mappings.Targets(state, place with { Application = document }) : [];
        var keys = References.In(json).Select(reference => reference.Key).Concat(mapped.Select(target => target.Value.Text("key") ?? ""));
        return keys.Select(Find).OfType<Document>().Where(used => Frozen.IsSource(used) || !(isInApplication || document.Kind == ObjectKinds.Application.Name));
    }
}
