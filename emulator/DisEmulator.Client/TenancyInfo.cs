namespace DisEmulator;

/// <summary>A tenancy, with the OCIDs that a test needs to make its first call.</summary>
public sealed class TenancyInfo
{
    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>Its OCID, which is also that of its root compartment.</summary>
    public required string Id { get; init; }

    /// <summary>Its Object Storage namespace.</summary>
    public required string Namespace { get; init; }

    /// <summary>OCIDs by path from the root, such as "data:dev".</summary>
    public required IReadOnlyDictionary<string, string> Compartments { get; init; }

    /// <summary>OCIDs by display name. Of two with one name, it has the older.</summary>
    public required IReadOnlyDictionary<string, string> Workspaces { get; init; }

    /// <summary>Its scenario users, an administrator first.</summary>
    public required IReadOnlyList<UserCredentials> Profiles { get; init; }
}
