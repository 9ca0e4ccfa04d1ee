using System.Runtime.CompilerServices;
using DisEmulator.Calls.Jobs;
using DisEmulator.Identity;
using DisEmulator.ObjectStorage;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>How tenancies began, so that the reset of one only writes what differs, and makes nothing again.</summary>
/// <param name="waysIn">The kinds of document by which higher floors let someone into a tenancy. Its reset leaves them.</param>
internal sealed class TenancyStarts(IReadOnlyList<string> waysIn)
{
    // An added tenancy's start is kept under the document of its source, and is forgotten with that.
    private readonly ConditionalWeakTable<Document, List<Document>> _added = [];

    /// <summary>Whether a reset leaves documents of this kind: the tenancy's place among the others, and the ways into it.</summary>
    public bool Outlasts(string kind) => kind is IdentityKinds.Tenancy or SigningKeys.Kind or TenancySource.Kind || waysIn.Contains(kind);

    /// <summary>The hashes of the bodies that a reset of an added tenancy would bring back.</summary>
    public IEnumerable<string> Bodies() =>
        _added.SelectMany(entry => entry.Value).Where(document => document.Kind == StoredObject.Kind).Select(document => document.Type);

    /// <summary>Call it when these tenancies have just been made.</summary>
    public void Remember(Transaction transaction, IEnumerable<string> ids)
    {
        foreach (var id in ids)
        {
            if (transaction.State.Set(TenancySource.Kind).Find(id) is { } source)
            {
                _added.AddOrUpdate(source, [.. DocumentsOf(transaction.State, id)]);
            }
        }
    }

    /// <summary>Takes all of the tenancies back to their start. False, with nothing changed, if one must be made again instead.</summary>
    /// <param name="transaction">The reset.</param>
    /// <param name="ids">The tenancies.</param>
    /// <param name="scenario">The state of the server's own scenario, if it is at hand.</param>
    public bool TryRestore(Transaction transaction, IReadOnlyList<string> ids, StoreState? scenario)
    {
        var state = transaction.State;
        List<Document>? StartOf(string id) => state.Set(TenancySource.Kind).Find(id) is { } source
            ? _added.TryGetValue(source, out var start) ? start : null
            : scenario is null ? null : [.. DocumentsOf(scenario, id)];

        var starts = ids.Select(id => (Id: id, Documents: StartOf(id))).ToList();
        if (!starts.TrueForAll(start => start.Documents is not null && StillFits(transaction, start.Id, start.Documents)))
        {
            return false;
        }

        starts.ForEach(start => Restore(transaction, DocumentsOf(state, start.Id), start.Documents!));
        return true;
    }

    // Outside the global scope, a set belongs to one tenancy.
    private static IEnumerable<Document> DocumentsOf(StoreState state, string id) =>
        state.Sets.Where(entry => entry.Key.Scope == Document.Global || entry.Value.All[0].TenancyId == id)
            .SelectMany(entry => entry.Value.All).Where(document => document.TenancyId == id);

    // A job is planned for a time, and nothing may date from the future. A snapshot may have brought another key or another
    // tenancy of this OCID, and another tenancy may have taken the OCID of a resource that was deleted.
    private static bool StillFits(Transaction transaction, string id, List<Document> start) =>
        start.Exists(document => document.Kind == IdentityKinds.Tenancy) && start.TrueForAll(document =>
        {
            var present = transaction.State.Find(document.Kind, document.Scope, document.Key);
            return document.Kind is not (Agenda.Kind or LongWork.Kind) && document.Created <= transaction.Now && (present?.TenancyId ?? id) == id
                && (document.Kind is not (IdentityKinds.Tenancy or SigningKeys.Kind) || HasSameContent(document, present));
        });

    private static bool HasSameContent(Document document, Document? other) =>
        other is not null && document.Json.Span.SequenceEqual(other.Json.Span) && document.Hidden.Span.SequenceEqual(other.Hidden.Span);

    private void Restore(Transaction transaction, IEnumerable<Document> present, List<Document> start)
    {
        ILookup<(string, string), Document> BySet(IEnumerable<Document> documents) =>
            documents.Where(document => !Outlasts(document.Kind)).ToLookup(document => (document.Kind, document.Scope));

        var (now, wanted) = (BySet(present), BySet(start));
        foreach (var address in now.Select(set => set.Key).Union(wanted.Select(set => set.Key)))
        {
            // Sequences order what was made in one instant, so those after the first difference are stored again too.
            var same = now[address].Zip(wanted[address]).TakeWhile(pair => pair.First.IsSameAs(pair.Second with { Sequence = pair.First.Sequence })).Count();
            foreach (var document in now[address].Skip(same))
            {
                transaction.Remove(document);
            }

            foreach (var document in wanted[address].Skip(same))
            {
                transaction.Adopt(document);
            }
        }
    }
}
