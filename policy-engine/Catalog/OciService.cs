namespace DisEmulator.Policy;

/// <summary>A service whose operations are in the catalog.</summary>
public enum OciService
{
    /// <summary>Data Integration.</summary>
    DataIntegration,

    /// <summary>Identity and Access Management.</summary>
    Identity,

    /// <summary>Object Storage.</summary>
    ObjectStorage,

    /// <summary>Data Flow.</summary>
    DataFlow,

    /// <summary>Secret retrieval from Vault.</summary>
    Secrets,

    /// <summary>Virtual networks.</summary>
    Networking,
}
