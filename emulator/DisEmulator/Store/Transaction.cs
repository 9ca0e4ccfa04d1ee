using System.Globalization;
using DisEmulator.Wire;

namespace DisEmulator.Store;

/// <summary>Changes on top of a state. They reach the file and other callers together, or not at all.</summary>
internal sealed class Transaction(StoreState start, DateTimeOffset now)
{
    /// <summary>LiteDB stops at about 16 MB.</summary>
    public const int MaxDocumentBytes = 15_000_000;

    private readonly List<Change> _changes = [];
    private readonly List<Action> _afterCommit = [];
    private readonly List<Document> _unprojected = [];
    private readonly List<IDisposable> _held = [];
    private StoreState _state = start;

    public DateTimeOffset Now { get; set; } = now;

    public IdSource Ids { get; set; } = IdSource.Random;

    public IReadOnlyList<Change> Changes => _changes;

    public IReadOnlyList<Action> AfterCommitActions => _afterCommit;

    /// <summary>The state with this transaction's changes so far.</summary>
    public StoreState State
    {
        get
        {
            if (_unprojected.Count > 0)
            {
                _state = _state with { Projection = _state.Projection.After(_state, _unprojected) };
                _unprojected.Clear();
            }

            return _state;
        }
    }

    /// <summary>Adds or replaces a document. One that replaces keeps its sequence and time of creation.</summary>
    /// <param name="document">If new, it is created now unless it brings a time.</param>
    /// <param name="touch">False keeps the time of the last update, for a change that is not the document's own.</param>
    public Document Put(Document document, bool touch = true)
    {
        if (document.Json.Length + document.Hidden.Length > MaxDocumentBytes)
        {
            throw new ServiceException(400, "LimitExceeded", $"The {document.Kind} would be larger than the emulator's limit of 15 MB for one object.");
        }

        var set = _state.Set(document.Kind, document.Scope);
        var old = set.Find(document.Key);
        return Store(set, old, document with
        {
            Sequence = SequenceFor(old),
            Etag = Random.Shared.NextInt64().ToString("x16", CultureInfo.InvariantCulture),
            Created = old?.Created ?? (document.Created == default ? Now : document.Created),
            Updated = touch || old is null ? Now : old.Updated,
        });
    }

    /// <summary>Adds or replaces a document that another transaction stamped. It keeps its etag and its times.</summary>
    public void Adopt(Document document)
    {
        var set = _state.Set(document.Kind, document.Scope);
        var old = set.Find(document.Key);
        Store(set, old, document with { Sequence = SequenceFor(old) });
    }

    /// <summary>Makes the changes of a transaction that began on an earlier state and was never committed.</summary>
    public void Adopt(Transaction draft)
    {
        foreach (var (document, kind) in draft._changes)
        {
            if (kind == ChangeKind.Removed)
            {
                Remove(document);
            }
            else
            {
                Adopt(document);
            }
        }

        _afterCommit.AddRange(draft._afterCommit);
    }

    public void Remove(Document document)
    {
        var set = _state.Set(document.Kind, document.Scope);
        if (set.Find(document.Key) is { } stored)
        {
            _state = _state.With(stored.Kind, stored.Scope, set.Without(stored.Key));
            Note(new Change(stored, ChangeKind.Removed));
        }
    }

    /// <summary>Removes everything in a scope, and in the scopes below it ("scope/…").</summary>
    public void RemoveScope(string scope)
    {
        var below = scope + "/";
        foreach (var (address, set) in _state.Sets)
        {
            if (address.Scope == scope || address.Scope.StartsWith(below, StringComparison.Ordinal))
            {
                _state = _state.With(address.Kind, address.Scope, DocumentSet.Empty);
                foreach (var document in set.All)
                {
                    Note(new Change(document, ChangeKind.Removed));
                }
            }
        }
    }

    /// <summary>Replaces the whole state, writing only what differs.</summary>
    public void Restore(StoreState target)
    {
        // Removals go first, because the two states may have given one sequence to different documents.
        _changes.AddRange(OnlyIn(_state, target).Select(document => new Change(document, ChangeKind.Removed)));
        _changes.AddRange(OnlyIn(target, _state).Select(document => new Change(document, ChangeKind.Added)));
        _unprojected.Clear();
        _state = target;
    }

    /// <summary>Runs on the writer's thread once the changes are stored, so it must be quick: start a task for anything slow.</summary>
    public void AfterCommit(Action action) => _afterCommit.Add(action);

    /// <summary>Keeps something, such as the file of a body, until <see cref="Release"/>.</summary>
    public void Hold(IDisposable resource) => _held.Add(resource);

    /// <summary>Lets go of what it holds, once it has been committed or given up.</summary>
    public void Release()
    {
        _held.ForEach(resource => resource.Dispose());
        _held.Clear();
    }

    /// <summary>Runs a step whose changes are undone if it throws, while the earlier ones stay.</summary>
    public T Attempt<T>(Func<T> step)
    {
        var (state, changes, actions) = (State, _changes.Count, _afterCommit.Count);
        try
        {
            return step();
        }
        catch
        {
            _state = state;
            _unprojected.Clear();
            _changes.RemoveRange(changes, _changes.Count - changes);
            _afterCommit.RemoveRange(actions, _afterCommit.Count - actions);
            throw;
        }
    }

    private static IEnumerable<Document> OnlyIn(StoreState state, StoreState other) =>
        from entry in state.Sets
        let counterpart = other.Set(entry.Key.Kind, entry.Key.Scope)
        where !ReferenceEquals(entry.Value, counterpart)
        from document in entry.Value.All
        where !document.IsSameAs(counterpart.Find(document.Key))
        select document;

    private long SequenceFor(Document? old) => old?.Sequence ?? _state.LastSequence + 1;

    private Document Store(DocumentSet set, Document? old, Document stored)
    {
        _state = _state.With(stored.Kind, stored.Scope, set.With(stored)) with { LastSequence = Math.Max(_state.LastSequence, stored.Sequence) };
        Note(new Change(stored, old is null ? ChangeKind.Added : ChangeKind.Replaced));
        return stored;
    }

    private void Note(Change change)
    {
        _changes.Add(change);
        if (_state.Projection.DependsOn(change.Document.Kind))
        {
            _unprojected.Add(change.Document);
        }
    }
}
