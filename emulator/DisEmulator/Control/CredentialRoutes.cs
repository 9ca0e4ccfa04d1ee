using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Gate.Signing;
using DisEmulator.Identity;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>What a client needs to sign its calls and to trust the server.</summary>
/// <param name="tokens">Mints those of workspaces and other resources.</param>
/// <param name="tls">Gives the HTTPS port and its authority in PEM, or null if there is none.</param>
internal sealed class CredentialRoutes(PrincipalTokens tokens, Func<(int Port, string Authority)?> tls)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "credentials", Profiles);
        routes.Scoped("GET", "resource-principal", ResourcePrincipal);
        routes.Scoped("GET", "tls", _ => tls() is var (port, authority)
            ? new JsonObject { ["port"] = port, ["authority"] = authority }
            : throw Errors.Unknown("This emulator serves no HTTPS. Start it with --tls-port."));
    }

    /// <summary>By tenancy, and in each its first administrator first.</summary>
    public static IEnumerable<Profile> ProfilesIn(StoreState state, ControlScope scope) =>
        Profile.All(state).Where(profile => scope.Covers(profile.Tenancy.Key)).OrderBy(profile => (profile.Tenancy.Sequence, !profile.IsAdministrator));

    private JsonObject ResourcePrincipal(ControlRequest request)
    {
        var resource = request.Principal(request.RequiredQuery("principal"));
        var region = Tenancies.RegionOf(Tenancies.Get(request.State, resource.TenancyId));
        var (token, privateKey, expires) = tokens.Mint(resource);
        return new JsonObject
        {
            ["resourceId"] = resource.Id,
            ["compartmentId"] = resource.CompartmentId,
            ["token"] = token,
            ["privateKey"] = privateKey,
            ["expires"] = expires.ToWire(),
            ["tenancyId"] = resource.TenancyId,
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
                ?? throw Errors.Unknown($"'{name}' is not one of the scenario's users, so the emulator holds no key for it.")];
        }

        UserCredentials[] credentials = [.. profiles.Select(profile => profile.ToCredentials(state))];
        return new JsonObject { ["profiles"] = JsonSerializer.SerializeToNode(credentials, ControlJson.Default.UserCredentialsArray) };
    }
}
