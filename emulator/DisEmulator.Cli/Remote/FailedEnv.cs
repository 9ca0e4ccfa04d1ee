using System.CommandLine;

namespace DisEmulator.Cli.Remote;

/// <summary>What <c>env</c> prints when it fails. <c>eval "$(…)"</c> sees only the output, and succeeds on an empty one.</summary>
internal static class FailedEnv
{
    private const string Nowhere = "http://127.0.0.1:0";
    private const string NoFile = "/dev/null/dis-emulator-env-failed";

    /// <summary>Whether a shell is going to run this command's output.</summary>
    public static bool IsForShell(ParseResult parsed) =>
        parsed.CommandResult.Command.Name == EnvCommand.Name && parsed.GetResult("--format")?.Tokens is not [{ Value: "json" }];

    /// <summary>It fails the <c>eval</c>. A shell that goes on anyway has clients with no key and no endpoint, until <c>env</c> succeeds.</summary>
    public static string Script(int exitCode)
    {
        var variables = new ClientVariables();
        variables.PointAt(Nowhere, Nowhere);

        // The next `env` looks for the emulator there.
        variables.Values.Remove("DIS_EMULATOR_ENDPOINT");
        variables.Values["OCI_CLI_CONFIG_FILE"] = variables.Values["OCI_CONFIG_FILE"] = variables.Values["TF_VAR_private_key_path"] = NoFile;
        (variables.Values["OCI_CLI_AUTH"], variables.Values["TF_VAR_auth"]) = ("api_key", "ApiKey");
        return $"{variables.ToScript()}\n(exit {exitCode})";
    }
}
