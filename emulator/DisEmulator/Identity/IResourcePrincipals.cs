using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.Identity;

/// <summary>The resources of a higher floor that can make calls.</summary>
internal interface IResourcePrincipals
{
    /// <summary>What commands put before the colon to name one, such as "workspace".</summary>
    string Prefix { get; }

    /// <summary>Those that commands can name, with the deleted ones that are still stored.</summary>
    DocumentSet In(StoreState state);

    /// <summary>One of <see cref="In"/> as a caller.</summary>
    Caller AsCaller(Document resource);

    /// <summary>Any resource with this OCID as it is now; null if it has been deleted.</summary>
    Caller? Find(StoreState state, string id);
}
