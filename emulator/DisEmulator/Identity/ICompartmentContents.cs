using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>A service whose resources live in compartments, and keep one from being deleted.</summary>
internal interface ICompartmentContents
{
    /// <summary>Deleted ones may be among them.</summary>
    IEnumerable<Document> HeldIn(StoreState state, string compartmentId);
}
