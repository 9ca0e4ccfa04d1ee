using System.CommandLine;
using DisEmulator.Hosting;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Remote;

/// <summary><c>env</c>. It fetches keys over the control API and keeps them on this side, so the server may be in a container.</summary>
internal sealed class EnvCommand
{
    public const string Name = "env";

    private readonly Option<string> _principal = RemoteCommand.PrincipalOption("Who the clients sign as; by default the first administrator.");
    private readonly Option<string> _dir = new("--dir") { HelpName = "DIR", Description = "Where to write the config and the key. Default: dis-emulator in your local data folder." };
    private readonly Option<bool> _inline = new("--inline") { Description = "Put the key in the variables and write no config, as from docker exec. The SDKs need a config." };
    private readonly Option<bool> _tls = new("--tls") { Description = "Point the clients at the emulator's --tls-port, and have them trust its authority." };

    public static Command Create()
    {
        var env = new EnvCommand();
        return new RemoteCommand(Name, "Print shell exports for the OCI CLI, the SDKs and Terraform: eval \"$(dis-emulator env)\"", env.RunAsync)
        {
            env._principal, env._dir, env._inline, env._tls,
        };
    }

    private async Task<int> RunAsync(RemoteCall call)
    {
        var variables = new ClientVariables();
        await PointAsync(call, variables);
        var principal = call.Parsed.GetValue(_principal);
        if (principal is not null && IsResource(principal))
        {
            var session = await call.GetAsync("resource-principal", ("principal", principal));
            variables.SignAsResource(session.Text("tenancyId")!, session.Text("region")!, session.Text("token")!, session.Text("privateKey")!);
        }
        else
        {
            SignAsUser(call, variables, await new ControlClient(call.Connection).GetCredentialsAsync(principal, call.Cancellation));
        }

        return call.Answer(variables.Values.ToJsonObject(), variables.ToScript());
    }

    // A user's name holds no colon, and a tenancy's prefix ends in a slash.
    private static bool IsResource(string principal) => principal.Split('/').Any(part =>
        part.StartsWith("workspace:", StringComparison.Ordinal) || part.StartsWith("resource:", StringComparison.Ordinal)
        || (part.StartsWith("ocid1.", StringComparison.Ordinal) && !part.StartsWith("ocid1.user.", StringComparison.Ordinal)));

    private async Task PointAsync(RemoteCall call, ClientVariables variables)
    {
        var (endpoint, wantsTls) = (call.Connection.Endpoint, call.Parsed.GetValue(_tls));
        var tls = wantsTls ? await call.GetAsync("tls") : null;
        if (tls is not null)
        {
            variables.Trust(Write(call, "ca.pem", tls.Text("authority")!));
        }

        var service = tls is null || endpoint.Scheme == "https" ? endpoint : new UriBuilder("https", endpoint.Host, (int)tls.Integer("port")!).Uri;
        variables.PointAt(endpoint.Origin(), service.Origin());
    }

    private void SignAsUser(RemoteCall call, ClientVariables variables, UserCredentials user)
    {
        var key = user.PrivateKey ?? throw new CommandException($"{user.Principal} has a key of their own in the scenario, so the emulator has no private key to give.");
        if (call.Parsed.GetValue(_inline))
        {
            variables.SignInline(user, key);
            return;
        }

        // The SDKs have no variable for the profile, so the user is this file's DEFAULT too.
        var name = FileName(user.Profile);
        var keyFile = Write(call, $"{name}.pem", SigningKeys.Labelled(key));
        var profiles = new[] { Profile.Default, user.Profile }.Distinct().Select(profile => OciConfig.Section(profile, user, keyFile));
        variables.SignWithFiles(user, Write(call, $"{name}.config", string.Join('\n', profiles)), keyFile);
    }

    private string Write(RemoteCall call, string name, string text)
    {
        var folder = call.Parsed.GetValue(_dir) is { Length: > 0 } given ? given : DefaultFolder(call.Connection.Endpoint);
        var file = Path.GetFullPath(Path.Combine(folder, name));
        if (file.Any(char.IsControl))
        {
            throw new CommandException("An OCI config cannot name a path that holds control characters. Choose another --dir.");
        }

        try
        {
            PrivateFiles.Write(file, text);
            return file;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{file} cannot be written ({e.Message.TrimEnd('.')}). Choose another --dir, or give --inline.", e);
        }
    }

    private static string DefaultFolder(Uri endpoint) =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } data
            ? Path.Combine(data, "dis-emulator", FileName($"{endpoint.Host}-{endpoint.Port}"))
            : throw new CommandException("There is no home folder to keep the key in. Give --dir or --inline.");

    // Escaped and behind a fixed word, so that no name can be a path or one of Windows's devices.
    private static string FileName(string name) => $"oci-{Uri.EscapeDataString(name).Replace("_", "_5F", StringComparison.Ordinal).Replace('%', '_')}";
}
