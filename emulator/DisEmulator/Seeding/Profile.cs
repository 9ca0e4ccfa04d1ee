using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Seeding;

/// <summary>What a client needs to sign as one of the scenario's users.</summary>
/// <param name="Name">The user's name, after "DOMAIN/" if it would mean another user, and with the prefix "TENANCY." outside the first tenancy; or "DEFAULT".</param>
/// <param name="Tenancy">The user's tenancy.</param>
/// <param name="User">The user.</param>
/// <param name="Fingerprint">Of the user's API key.</param>
/// <param name="PrivateKey">In PEM; null for a user who brought their own key.</param>
internal sealed record Profile(string Name, Document Tenancy, Document User, string Fingerprint, string? PrivateKey)
{
    public const string Default = "DEFAULT";

    /// <summary>Whether this is the tenancy's first administrator.</summary>
    public bool IsAdministrator { get; init; }

    /// <summary>DEFAULT first, which is the first tenancy's first administrator.</summary>
    public static IReadOnlyList<Profile> All(StoreState state)
    {
        List<Profile> profiles = [];
        var first = Tenancies.First(state);
        foreach (var key in state.Set(SigningKeys.Kind).All.OrderBy(key => key.Sequence))
        {
            var (tenancy, json, privateKey) = (Tenancies.Get(state, key.Key), key.Read(), SigningKeys.In(state, key.Key));
            foreach (var entry in json.Objects("users"))
            {
                if (state.Set(IdentityKinds.User).Find(entry.Text("id")) is { } user)
                {
                    var hasNamesake = !user.IsInDefaultDomain() && Domains.Member(state, IdentityKinds.User, tenancy.Key, user.Name)?.Key != user.Key;
                    var own = hasNamesake ? IdentityDomain.Qualify(user.Domain(), user.Name) : user.Name;
                    var name = tenancy.Key == first?.Key ? own : $"{tenancy.Name}.{own}";
                    profiles.Add(new Profile(name, tenancy, user, entry.Text("fingerprint")!, entry.Flag("hasOwnKey") == true ? null : privateKey)
                    {
                        IsAdministrator = user.Key == json.Text("administrator"),
                    });
                    if (tenancy.Key == first?.Key && profiles[^1].IsAdministrator)
                    {
                        profiles.Insert(0, profiles[^1] with { Name = Default });
                    }
                }
            }
        }

        return [.. profiles.DistinctBy(profile => profile.Name)];
    }

    public UserCredentials ToCredentials(StoreState state) => new()
    {
        Profile = Name,
        Principal = AccessDirectory.Of(state).NameOf(Caller.User(User)),
        UserId = User.Key,
        TenancyId = Tenancy.Key,
        Region = Tenancies.RegionOf(Tenancy),
        Fingerprint = Fingerprint,
        PrivateKey = PrivateKey,
    };
}
