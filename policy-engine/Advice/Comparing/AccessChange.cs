namespace DisEmulator.Policy;

/// <summary>Operations whose access changed in the same way. It holds below the compartment too, unless another change there says otherwise.</summary>
/// <param name="Principal">The principal's label, or for one that does not exist yet, what <see cref="AccessExample.As"/> calls it.</param>
/// <param name="Compartment">The compartment's path.</param>
/// <param name="Operations">The operations, in the catalog's order.</param>
/// <param name="Before">The old access, with the statements behind any of them.</param>
/// <param name="After">The new.</param>
public sealed record AccessChange(string Principal, string Compartment, IReadOnlyList<Operation> Operations, Access Before, Access After)
{
    /// <summary>Which way it went.</summary>
    public AccessChangeKind Kind =>
        Proved is { } proved ? proved
        : After.Level > Before.Level ? AccessChangeKind.Gained
        : After.Level < Before.Level ? AccessChangeKind.Lost
        : After.SaysTheSameAs(Before) ? AccessChangeKind.Unchanged
        : AccessChangeKind.Changed;

    /// <summary>Whether it allows some request that was refused, or may.</summary>
    public bool Gains => Kind is AccessChangeKind.Gained or AccessChangeKind.Changed;

    /// <summary>What else changed in that way, and has no operation in the catalog: a permission, or a verb with a resource type.</summary>
    public IReadOnlyList<string> Unlisted { get; init; } = [];

    /// <summary>A request that was refused and is allowed.</summary>
    public AccessExample? GainedExample { get; init; }

    /// <summary>A request that was allowed and is refused.</summary>
    public AccessExample? LostExample { get; init; }

    /// <summary>Whether a gain or a loss could be neither shown nor ruled out. It then counts as one, and has no example.</summary>
    public bool IsUndecided { get; init; }

    internal AccessChangeKind? Proved { get; init; }
}

/// <summary>The direction of an <see cref="AccessChange"/>.</summary>
public enum AccessChangeKind
{
    /// <summary>More requests are allowed, and none fewer.</summary>
    Gained,

    /// <summary>Fewer requests are allowed, and none more.</summary>
    Lost,

    /// <summary>Some requests are gained, and others lost.</summary>
    Changed,

    /// <summary>A change in a compartment above does not reach this one.</summary>
    Unchanged,
}
