namespace DisEmulator;

/// <summary>What an SDK needs to sign as one user: the entries of a profile in an OCI config file.</summary>
public sealed class UserCredentials
{
    /// <summary>The profile's name in <c>oci/config</c>: "DEFAULT", "dana" or "partner.admin".</summary>
    public required string Profile { get; init; }

    /// <summary>The user as commands name them: "dana" or "partner/admin".</summary>
    public required string Principal { get; init; }

    /// <summary>The user's OCID.</summary>
    public required string UserId { get; init; }

    /// <summary>The OCID of the user's tenancy.</summary>
    public required string TenancyId { get; init; }

    /// <summary>Such as "us-ashburn-1".</summary>
    public required string Region { get; init; }

    /// <summary>Of the user's API key.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>In PEM. Null for a user whom the scenario gave a <c>publicKey</c>.</summary>
    public string? PrivateKey { get; init; }
}
