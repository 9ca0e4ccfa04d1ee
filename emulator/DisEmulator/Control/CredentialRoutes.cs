using System.Text.Json;
using DisEmulator.Control.Access;
using DisEmulator.Hosting;
using DisEmulator.Identity;
using DisEmulator.Seeding;

namespace DisEmulator.Control;

/// <summary>What a client needs to sign its calls and to trust the server.</summary>
internal static class CredentialRoutes
{
    public static void Map(ControlRoutes routes, Listeners listeners)
    {
        routes.Scoped("GET", "credentials", Profiles);
        routes.Scoped("GET", "resource-principal", ResourcePrincipal);
        routes.Scoped("GET", "tls", _ => listeners is { Authority: { } authority, TlsEndpoint.Port: var port }
            ? new JsonObject { ["port"] = port, ["authority"] = authority.Pem }
            : throw ControlErrors.NotFound("This emulator serves no HTTPS. Start it with --tls-port."));
    }

    /// <summary>By tenancy, and in each its first administrator first.</summary>
    public static IEnumerable<Profile> ProfilesIn(StoreState state, ControlScope scope) =>
        Profile.All(state).Where(profile => scope.Covers(profile.Tenancy.Key)).OrderBy(profile => (profile.Tenancy.Sequence, !profile.IsAdministrator));

    private static JsonObject ResourcePrincipal(ControlRequest request)
    {
        var workspace = request.Principal(request.RequiredQuery("principal"));
        var region = Tenancies.RegionOf(Tenancies.Get(request.State, workspace.TenancyId));
        var (token, privateKey, expires) = request.Cloud.Tokens.Mint(workspace);
        return new JsonObject
        {
            ["token"] = token,
            ["privateKey"] = privateKey,
            ["expires"] = expires.ToWire(),
            ["tenancyId"] = workspace.TenancyId,
            ["region"] = region,
        };
    }

    private static JsonObject Profiles(ControlRequest request)
    {
        var state = request.State;
        var profiles = ProfilesIn(state, request.Scope);
        if (request.Query("principal") is { } name)
        {
            var user = request.Principal(name);
            profiles = [profiles.LastOrDefault(profile => profile.User.Key == user.Id)
                ?? throw ControlErrors.NotFound($"'{name}' is not one of the scenario's users, so the emulator holds no key for it.")];
        }

        UserCredentials[] credentials = [.. profiles.Select(profile => profile.ToCredentials(state))];
        return new JsonObject { ["profiles"] = JsonSerializer.SerializeToNode(credentials, ControlJson.Default.UserCredentialsArray) };
    }
}
