namespace DisEmulator;

/// <summary>What an SDK's resource-principal signer needs to sign as a workspace, a function or another resource.</summary>
public sealed class ResourceCredentials
{
    /// <summary>The resource's OCID.</summary>
    public required string ResourceId { get; init; }

    /// <summary>The OCID of the resource's compartment.</summary>
    public required string CompartmentId { get; init; }

    /// <summary>The OCID of the resource's tenancy.</summary>
    public required string TenancyId { get; init; }

    /// <summary>Such as "us-ashburn-1".</summary>
    public required string Region { get; init; }

    /// <summary>The resource-principal session token.</summary>
    public required string Token { get; init; }

    /// <summary>The key that goes with the token, in PEM.</summary>
    public required string PrivateKey { get; init; }

    /// <summary>When the token ends, by the real clock.</summary>
    public required DateTimeOffset Expires { get; init; }

    /// <summary>The <c>OCI_RESOURCE_PRINCIPAL_*</c> variables, as the cloud sets them for a function.</summary>
    public IReadOnlyDictionary<string, string> ToEnvironment() => new Dictionary<string, string>
    {
        ["OCI_RESOURCE_PRINCIPAL_VERSION"] = "2.2",
        ["OCI_RESOURCE_PRINCIPAL_REGION"] = Region,
        ["OCI_RESOURCE_PRINCIPAL_RPST"] = Token,
        ["OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM"] = PrivateKey,
    };
}
