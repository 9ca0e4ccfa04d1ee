namespace DisEmulator.Policy;

/// <summary>The part of a request that a <see cref="Slot"/> describes.</summary>
internal enum SlotOwner { Operation, Target, Caller, Place, OtherTenancy }

/// <summary>A text that is not known: a workspace's OCID, a future user's name, a tag's value.</summary>
/// <param name="owner">What it describes.</param>
/// <param name="key">Its name in an example.</param>
/// <param name="sample">Its value where no condition cares.</param>
internal sealed class Slot(SlotOwner owner, string key, string sample)
{
    public SlotOwner Owner => owner;

    public string Key => key;

    public string Sample => sample;

    /// <summary>Whether it always has a value.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether it holds any number of values.</summary>
    public bool IsMany { get; init; }

    /// <summary>The values that it cannot have, in a set that is blind to case.</summary>
    public IReadOnlySet<string>? Taken { get; init; }
}
