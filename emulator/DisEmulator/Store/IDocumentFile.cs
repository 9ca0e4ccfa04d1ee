namespace DisEmulator.Store;

/// <summary>Where documents outlive the process. One thread uses it at a time.</summary>
internal interface IDocumentFile : IDisposable
{
    IReadOnlyCollection<Document> Load();

    /// <summary>Stores all of the changes, in order, or throws and stores none.</summary>
    void Commit(IEnumerable<Change> changes);
}
