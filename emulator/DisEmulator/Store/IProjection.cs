namespace DisEmulator.Store;

/// <summary>Immutable state derived from documents, which changes in the same instant as they do.</summary>
internal interface IProjection
{
    bool DependsOn(string kind);

    /// <summary>The projection after these documents were added, changed or removed.</summary>
    IProjection After(StoreState state, IReadOnlyCollection<Document> changed);

    /// <summary>Whether another instant's projection holds the same for an id.</summary>
    bool Agrees(IProjection other, string id);
}
