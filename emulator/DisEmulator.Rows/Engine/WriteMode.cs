namespace DisEmulator.Rows.Engine;

/// <summary>What a target does with the rows that it already has.</summary>
internal enum WriteMode
{
    Append,
    Overwrite,
    Merge,

    /// <summary>Nothing is written if the target exists.</summary>
    Ignore,
}
