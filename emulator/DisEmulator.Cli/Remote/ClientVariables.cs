namespace DisEmulator.Cli.Remote;

/// <summary>The environment variables that Oracle's clients read, with a value for those that are set.</summary>
internal sealed class ClientVariables
{
    /// <summary>Those that say who is calling. What one principal sets, the next must unset: some would win over its own.</summary>
    private static readonly string[] _ofIdentity =
    [
        "OCI_CLI_CONFIG_FILE", "OCI_CLI_PROFILE", "OCI_CLI_USER", "OCI_CLI_TENANCY", "OCI_CLI_FINGERPRINT", "OCI_CLI_KEY_FILE", "OCI_CLI_KEY_CONTENT",
        "OCI_CONFIG_FILE",
        "TF_VAR_user_ocid", "TF_VAR_fingerprint", "TF_VAR_private_key", "TF_VAR_private_key_path",
        "OCI_RESOURCE_PRINCIPAL_VERSION", "OCI_RESOURCE_PRINCIPAL_RPST", "OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM", "OCI_RESOURCE_PRINCIPAL_REGION",
    ];

    /// <summary>As the Terraform provider registers them.</summary>
    private static readonly string[] _terraformClients =
        ["oci_dataintegration.DataIntegrationClient", "oci_identity.IdentityClient", "oci_object_storage.ObjectStorageClient"];

    public OrderedDictionary<string, string> Values { get; } = [];

    public void PointAt(string controlOrigin, string serviceOrigin)
    {
        Values["DIS_EMULATOR_ENDPOINT"] = controlOrigin;
        Values["OCI_CLI_ENDPOINT"] = serviceOrigin;
        Values["TF_VAR_CLIENT_HOST_OVERRIDES"] = string.Join(';', _terraformClients.Select(client => $"{client}={serviceOrigin}"));

        // Every other client of the provider would call the real cloud. No name under .invalid resolves, and the error shows this one.
        Values["TF_VAR_domain_name_override"] = "not-served-by-dis-emulator.invalid";
    }

    public void Trust(string authorityFile) =>
        Values["OCI_CLI_CERT_BUNDLE"] = Values["TF_VAR_custom_cert_location"] = Values["NODE_EXTRA_CA_CERTS"] = authorityFile;

    public void SignWithFiles(UserCredentials user, string configFile, string keyFile)
    {
        SignAs(user);
        Values["OCI_CLI_CONFIG_FILE"] = Values["OCI_CONFIG_FILE"] = configFile;
        Values["OCI_CLI_PROFILE"] = user.Profile;
        Values["TF_VAR_private_key_path"] = keyFile;
    }

    public void SignInline(UserCredentials user, string privateKey)
    {
        SignAs(user);
        Values["OCI_CLI_USER"] = user.UserId;
        Values["OCI_CLI_TENANCY"] = user.TenancyId;
        Values["OCI_CLI_FINGERPRINT"] = user.Fingerprint;
        Values["OCI_CLI_KEY_CONTENT"] = Values["TF_VAR_private_key"] = privateKey;
    }

    public void SignAsResource(string tenancyId, string region, string token, string privateKey)
    {
        Authenticate("resource_principal", "ResourcePrincipal", tenancyId, region);
        Values["OCI_RESOURCE_PRINCIPAL_VERSION"] = "2.2";
        Values["OCI_RESOURCE_PRINCIPAL_REGION"] = region;
        Values["OCI_RESOURCE_PRINCIPAL_RPST"] = token;
        Values["OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM"] = privateKey;
    }

    /// <summary>For a POSIX shell's <c>eval</c>.</summary>
    public string ToScript() => string.Join(
        '\n',
        Values.Select(variable => $"export {variable.Key}={Shell.Quote(variable.Value)}")
            .Prepend($"unset {string.Join(' ', _ofIdentity.Where(name => !Values.ContainsKey(name)))}"));

    private void SignAs(UserCredentials user)
    {
        Authenticate("api_key", "ApiKey", user.TenancyId, user.Region);
        Values["TF_VAR_user_ocid"] = user.UserId;
        Values["TF_VAR_fingerprint"] = user.Fingerprint;
    }

    private void Authenticate(string cliMethod, string terraformMethod, string tenancyId, string region)
    {
        Values["OCI_CLI_AUTH"] = cliMethod;
        Values["TF_VAR_auth"] = terraformMethod;
        Values["OCI_CLI_REGION"] = Values["TF_VAR_region"] = region;
        Values["TF_VAR_tenancy_ocid"] = tenancyId;
    }
}
