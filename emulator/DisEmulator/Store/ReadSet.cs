namespace DisEmulator.Store;

/// <summary>
/// All that some work has read of a state. If a later state gives the same answers, the work would have done the same there, so its
/// changes can be committed on top of writes that came in between. One thread uses it at a time.
/// </summary>
/// <param name="start">The state that the work began on.</param>
/// <param name="cancellation">Ends the work at its next read.</param>
internal sealed class ReadSet(StoreState start, CancellationToken cancellation)
{
    private readonly Dictionary<(string Kind, string Scope), SetReads> _sets = [];
    private readonly HashSet<string> _projected = [];
    private bool _isEverything;

    public SetReads Of(string kind, string scope)
    {
        cancellation.ThrowIfCancellationRequested();
        return _sets.TryGetValue((kind, scope), out var known) ? known : _sets[(kind, scope)] = new SetReads();
    }

    /// <summary>Notes that the work used what the projection holds for an id.</summary>
    public void AddProjected(string id) => _projected.Add(id);

    public void AddEverything() => _isEverything = true;

    public bool HoldsIn(StoreState later) => ReferenceEquals(start, later) || (!_isEverything
        && _projected.All(id => start.Projection.Agrees(later.Projection, id))
        && _sets.All(entry => entry.Value.AnswerAlike(start.Set(entry.Key.Kind, entry.Key.Scope), later.Set(entry.Key.Kind, entry.Key.Scope))));
}
