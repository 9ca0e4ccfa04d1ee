using DisEmulator.Identity;
using DisEmulator.Store;

namespace DisEmulator.Seeding;

/// <summary>Writes <c>oci/config</c> and the keys that it names.</summary>
internal sealed class OciConfig(DocumentStore store, DataDirectory data)
{
    private const string Heading = "# Written by dis-emulator, which replaces it on each start. These keys open nothing else.\n";

    private readonly Lock _lock = new();

    /// <summary>Call it after anything that changes which tenancies exist.</summary>
    /// <param name="perhapsGone">Tenancies whose key is deleted if they no longer exist, so that a namesake gets another.</param>
    public void Write(IEnumerable<Document>? perhapsGone = null)
    {
        lock (_lock)
        {
            var state = store.State;
            var profiles = Profile.All(state);
            string FileOf(Profile profile) => SigningKeys.FileOf(data, profile.Tenancy.Key, profile.Tenancy.Name);
            foreach (var profile in profiles.Where(profile => profile.PrivateKey is not null).DistinctBy(profile => profile.Tenancy.Key))
            {
                PrivateFiles.Write(FileOf(profile), SigningKeys.Labelled(profile.PrivateKey!));
            }

            var sections = profiles.Select(profile => Section(profile.Name, profile.ToCredentials(state), FileOf(profile)));
            PrivateFiles.Write(data.ConfigFile, string.Join('\n', sections.Prepend(Heading)));
            foreach (var tenancy in (perhapsGone ?? []).Where(tenancy => state.Set(IdentityKinds.Tenancy).Find(tenancy.Key) is null))
            {
                File.Delete(SigningKeys.FileOf(data, tenancy.Key, tenancy.Name));
            }
        }
    }

    public static string Section(string name, UserCredentials user, string keyFile) => string.Join(
        '\n',
        $"[{name}]",
        $"user={user.UserId}",
        $"tenancy={user.TenancyId}",
        $"region={user.Region}",
        $"fingerprint={user.Fingerprint}",
        user.PrivateKey is null ? "# This user has a key of their own: set key_file in a copy of this file." : $"key_file={keyFile}",
        "");
}
