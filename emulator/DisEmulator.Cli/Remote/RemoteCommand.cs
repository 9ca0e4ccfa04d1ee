using System.CommandLine;
using DisEmulator.Control.Access;
using DisEmulator.Hosting;

namespace DisEmulator.Cli.Remote;

/// <summary>A command that talks to a running emulator, with the options that they all take.</summary>
internal sealed class RemoteCommand : Command
{
    private readonly FormatOption _format = new();

    private readonly Option<string> _endpoint = new("--endpoint")
    {
        HelpName = "URL",
        Description = $"The emulator's address; also DIS_EMULATOR_ENDPOINT. Default: http://127.0.0.1:{ServerOptions.DefaultPort}.",
    };

    private readonly Option<string> _token = new("--admin-token", "--token")
    {
        HelpName = "TOKEN",
        Description = "The emulator's admin token, if it has one, or a sandbox's token; also DIS_EMULATOR_ADMIN_TOKEN.",
    };

    public RemoteCommand(string name, string description, Func<RemoteCall, Task<int>> run)
        : base(name, description)
    {
        Add(_endpoint);
        Add(_token);
        Add(_format);
        SetAction((parsed, cancellation) =>
        {
            var endpoint = parsed.Parsed(_endpoint, Addresses.ParseOrigin, "an http or https address without a path, such as http://127.0.0.1:8430");
            var token = parsed.Parsed(_token, ControlTokens.Parse, ControlTokens.Form);
            return run(new RemoteCall(parsed, new ControlConnection(endpoint ?? Serving.ServeFlags.LocalEndpoint(parsed), token), _format.IsJson(parsed), cancellation));
        });
    }

    public static Option<string> PrincipalOption(string description)
    {
        var option = new Option<string>("--as")
        {
            HelpName = "PRINCIPAL",
            Description = $"{description} USER, DOMAIN/USER, workspace:NAME, resource:NAME or service:NAME, after TENANCY/ outside the first tenancy.",
        };

        // Most likely an unset variable, and the administrator passes tests that its principal would fail.
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var name }] && string.IsNullOrWhiteSpace(name))
            {
                result.AddError("--as is empty. Name a principal, or leave --as out.");
            }
        });
        return option;
    }
}
