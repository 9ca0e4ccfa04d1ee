using System.Text;
using DisEmulator.Hosting;
using DisEmulator.Identity;

namespace DisEmulator.Seeding;

/// <summary>Writes <c>oci/config</c> and the keys that it names.</summary>
internal static class OciConfig
{
    /// <summary>Call it after anything that changes which tenancies exist.</summary>
    public static void Write(Cloud cloud)
    {
        lock (cloud.Data)
        {
            var profiles = Profile.All(cloud.Store.State);
            string FileOf(Profile profile) => SigningKeys.FileOf(cloud.Data, profile.Tenancy.Key, profile.Tenancy.Name);
            foreach (var profile in profiles.Where(profile => profile.PrivateKey is not null).DistinctBy(profile => profile.Tenancy.Key))
            {
                DataDirectory.WritePrivate(FileOf(profile), profile.PrivateKey!);
            }

            DataDirectory.WritePrivate(cloud.Data.ConfigFile, Text(profiles, FileOf));
        }
    }

    public static string Text(IEnumerable<Profile> profiles, Func<Profile, string> keyFileOf)
    {
        var text = new StringBuilder("# Written by dis-emulator, which replaces it on each start. These keys open nothing else.\n");
        foreach (var profile in profiles)
        {
            text.AppendJoin(
                '\n',
                "",
                $"[{profile.Name}]",
                $"user={profile.User.Key}",
                $"tenancy={profile.Tenancy.Key}",
                $"region={Tenancies.RegionOf(profile.Tenancy)}",
                $"fingerprint={profile.Fingerprint}",
                profile.PrivateKey is null ? "# This user has a key of their own: set key_file in a copy of this file." : $"key_file={keyFileOf(profile)}",
                "");
        }

        return text.ToString();
    }
}
