namespace DisEmulator.DataIntegration.Transfer;

/// <summary>Why an object is part of a transfer.</summary>
internal enum Role
{
    /// <summary>It was named, or is held by something that was.</summary>
    Chosen,

    /// <summary>Another object refers to it.</summary>
    Referenced,

    /// <summary>It is a project, folder or library on the way to another object.</summary>
    OnTheWay,

    /// <summary>It is a default connection that an archive has only inside its data asset.</summary>
    Embedded,
}
