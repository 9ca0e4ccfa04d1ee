using System.Net;

namespace DisEmulator.Policy;

/// <summary>A fact about a request that is not made of others.</summary>
internal abstract record Atom;

/// <summary>Some value of the slot is this text, or fits this pattern.</summary>
internal sealed record TextAtom(Slot Slot, string Text, bool IsPattern) : Atom
{
    private readonly Glob? _glob = IsPattern ? new Glob(Text) : null;

    public bool IsPresence => IsPattern && Text == "*";

    public bool Fits(string value) => _glob?.Matches(value) ?? value.Equals(Text, StringComparison.OrdinalIgnoreCase);

    public bool Equals(TextAtom? other) => other is not null && Slot == other.Slot && IsPattern == other.IsPattern && Text.Equals(other.Text, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(Slot, StringComparer.OrdinalIgnoreCase.GetHashCode(Text));
}

/// <summary>Two slots of one value each are both present, and equal.</summary>
internal sealed record SameAtom(Slot One, Slot Other) : Atom;

/// <summary>A comparison of the request's time with constants holds.</summary>
internal sealed record TimeAtom(string Text, LeafTest Test) : Atom
{
    public bool Equals(TimeAtom? other) => other is not null && Text.Equals(other.Text, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Text);
}

/// <summary>The caller's address lies in this block.</summary>
internal sealed record AddressAtom(IPNetwork Block) : Atom;

/// <summary>Something that the analysis cannot reason about. It may be true or false, but is the same wherever it stands.</summary>
/// <param name="Text">What tells it from others.</param>
/// <param name="Unless">A slot whose absence makes it irrelevant.</param>
internal sealed record UnknownAtom(string Text, Slot? Unless = null) : Atom;
