using System.Net;
using DisEmulator.Control;
using DisEmulator.DataIntegration.Workspaces;
using DisEmulator.Hosting;
using DisEmulator.Seeding;
using DisEmulator.Training;

namespace DisEmulator.Cli.Serving;

/// <summary>What <c>serve</c> prints once it listens.</summary>
internal static class Banner
{
    private const int MostProfiles = 8;

    private const string FromOutside = """

        Outside this machine or container, fetch a config first:
          eval "$(dis-emulator env --endpoint URL --admin-token TOKEN)"
        """;

    public static string For(Server server, bool isTokenGiven)
    {
        var (cloud, address) = (server.Cloud, server.Endpoint.Origin());
        var (options, profiles) = (cloud.Options, Profile.All(cloud.Store.State));
        var names = string.Join(", ", profiles.Take(MostProfiles).Select(profile => profile.Name));
        List<string> lines =
        [
            $"dis-emulator {ControlApi.Version} is ready at {address}",
            "  Mode      " + $"{options.Mode}, auth {options.Auth}, pace {options.Pace}".ToLowerInvariant(),
            $"  Store     {(options.IsInMemory ? "in memory" : cloud.Data.DatabaseFile)}",
            $"  Config    {cloud.Data.ConfigFile}",
            $"  Profiles  {names}{(profiles.Count > MostProfiles ? $" and {profiles.Count - MostProfiles} more" : "")}",
            $"  Console   {address}/{(isTokenGiven || options.AdminToken is null ? "" : $"#/?token={options.AdminToken}")}",
            .. Line("Clock", cloud.Clock.ShowsRealTime ? null : $"{(cloud.Clock.Stands ? "is frozen at" : "was moved, and shows")} {cloud.Clock.GetUtcNow():u}"),
            .. Line("HTTPS", server.TlsEndpoint is { } tls ? $"{tls.Origin()}, with the authority {CertificateAuthority.FileIn(cloud.Data)}" : null),
            .. Line("Upstream", options.Upstream?.Origin()),
            .. Line("Token", isTokenGiven || options.AdminToken is null ? null : $"{options.AdminToken} (made for this start; choose one with --admin-token)"),
            "",
            "Try a call:",
            $"  {CallToTry(cloud, address, profiles)}",
            .. IPAddress.IsLoopback(options.Host) ? Array.Empty<string>() : [FromOutside],
            .. (options.Scenario?.Warnings ?? []).Select(warning => warning.ToString()),
        ];
        if (cloud.Seeder.AddedPolicyNote is { } note)
        {
            lines.Add($"\n{note}");
        }

        if (cloud.Seeder.IsStoreFromElsewhere)
        {
            lines.Add($"\n{AboutOtherScenario(cloud)}");
        }

        return string.Join('\n', lines) + "\n";
    }

    private static string AboutOtherScenario(Cloud cloud)
    {
        var state = cloud.Store.State;
        var added = cloud.Options.Scenario?.AddedPolicies is null && LatePolicies.AddedIn(state).Any() ? " The statements of an earlier --policy are still in force." : "";
        return $"The store was made from another scenario, and is kept.{added} " + (state.Set(Sandbox.Kind).Count switch
        {
            0 => "To replace all of it with this one, run: dis-emulator reset",
            var count => $"It holds learners' work in {count} {(count == 1 ? "sandbox" : "sandboxes")}. To replace everything else with this scenario, run: dis-emulator reset --keep-sandboxes",
        });
    }

    private static string[] Line(string label, string? value) => value is null ? [] : [$"  {label,-9} {value}"];

    private static string CallToTry(Cloud cloud, string address, IReadOnlyList<Profile> profiles)
    {
        if (profiles is not [var first, ..])
        {
            return $"curl {address}/_emulator/health";
        }

        var compartmentId = cloud.Store.State.Set(Workspace.Kind).All.FirstOrDefault(one => one.TenancyId == first.Tenancy.Key)?.Parent ?? first.Tenancy.Key;
        return cloud.Options.Auth == Auth.Trust
            ? $"curl -H {Shell.Quote($"x-emulator-user: {first.User.Name}")} {Shell.Quote($"{address}/20200430/workspaces?compartmentId={compartmentId}")}"
            : $"oci --config-file {Shell.Quote(cloud.Data.ConfigFile)} --endpoint {address} \\\n"
                + $"    data-integration workspace list --compartment-id {Shell.Quote(compartmentId)}";
    }
}
