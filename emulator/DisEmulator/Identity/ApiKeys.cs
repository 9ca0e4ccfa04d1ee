using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Gate.Signing;
using DisEmulator.Identity.Credentials;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Identity;

/// <summary>Users' public keys, as documents and ready to verify with.</summary>
internal static class ApiKeys
{
    // A key is imported on first use, and forgotten with its document.
    private static readonly ConditionalWeakTable<Document, OwnedKey> _imported = [];

    public static OwnedKey? Find(StoreState state, string keyId)
    {
        if (state.Set(IdentityKinds.ApiKey).Find(keyId) is not { } key || state.Set(IdentityKinds.User).Find(key.Parent) is not { } user)
        {
            return null;
        }

        if (!Capabilities.MaySign(user))
        {
            throw Errors.NotAuthenticated($"{user.Name} has the capability {Capabilities.ApiKeys} turned off");
        }

        if (!_imported.TryGetValue(key, out var found))
        {
            found = new OwnedKey(new VerifyingKey(RsaKeys.Import(key.Read().Text("keyValue")!), isKept: true), Caller.User(user));
            _imported.AddOrUpdate(key, found);
        }

        return found;
    }

    public static Document New(Work work, Document user, RSA key)
    {
#pragma warning disable CA5351 // OCI defines a key's fingerprint as its MD5. It only names the key.
        var fingerprint = string.Join(':', Convert.ToHexStringLower(MD5.HashData(key.ExportSubjectPublicKeyInfo())).Chunk(2).Select(pair => new string(pair)));
#pragma warning restore CA5351
        var keyId = $"{user.TenancyId}/{user.Key}/{fingerprint}";
        return new Document
        {
            Kind = IdentityKinds.ApiKey,
            Scope = Document.Global,
            Key = keyId,
            TenancyId = user.TenancyId,
            Parent = user.Key,
            Identifier = fingerprint,
            State = "ACTIVE",
            Json = new JsonObject
            {
                ["keyId"] = keyId,
                ["keyValue"] = key.ExportSubjectPublicKeyInfoPem(),
                ["fingerprint"] = fingerprint,
                ["userId"] = user.Key,
                ["timeCreated"] = work.Now.ToWire(),
                ["lifecycleState"] = "ACTIVE",
            }.ToUtf8(),
        };
    }
}
