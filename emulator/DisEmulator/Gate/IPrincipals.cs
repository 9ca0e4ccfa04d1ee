using DisEmulator.Calls;
using DisEmulator.Gate.Signing;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>Who exists, and which keys they sign with.</summary>
internal interface IPrincipals
{
    /// <summary>USER, DOMAIN/USER, workspace:NAME, resource:NAME or service:NAME, with the prefix TENANCY/ outside the first tenancy; or an OCID.</summary>
    /// <remarks>With <c>orDeleted</c>, the latest workspace that had the name is found if none has it now.</remarks>
    Caller? Named(StoreState state, string name, bool orDeleted = false);

    /// <summary>The user that a signature's <c>keyId</c> names, whether or not they have that key.</summary>
    /// <exception cref="ServiceException">401: there is none.</exception>
    Caller UserOf(StoreState state, string keyId);

    OwnedKey? KeyOf(StoreState state, string keyId);

    /// <summary>The resource with this OCID as it is now; null if it has been deleted.</summary>
    Caller? Resource(StoreState state, string id);

    /// <summary>The user or the resource with this OCID, unless it has been deleted.</summary>
    Caller? Creator(StoreState state, string id);
}

internal sealed record OwnedKey(VerifyingKey PublicKey, Caller Owner);
