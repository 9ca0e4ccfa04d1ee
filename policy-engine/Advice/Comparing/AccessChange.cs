namespace DisEmulator.Policy;

/// <summary>Operations whose access changed in the same way. It holds below the compartment too, unless another change there says otherwise.</summary>
/// <param name="Principal">The principal's label.</param>
/// <param name="Compartment">The compartment's path.</param>
/// <param name="Operations">The operations, in the catalog's order.</param>
/// <param name="Before">The old access, with the statements behind any of them.</param>
/// <param name="After">The new.</param>
public sealed record AccessChange(string Principal, string Compartment, IReadOnlyList<Operation> Operations, Access Before, Access After)
{
    /// <summary>Which way it went.</summary>
    public AccessChangeKind Kind =>
        After.Level > Before.Level ? AccessChangeKind.Gained
        : After.Level < Before.Level ? AccessChangeKind.Lost
        : After.SaysTheSameAs(Before) ? AccessChangeKind.Unchanged
        : AccessChangeKind.Changed;
}

/// <summary>The direction of an <see cref="AccessChange"/>.</summary>
public enum AccessChangeKind
{
    /// <summary>The level rose.</summary>
    Gained,

    /// <summary>The level fell.</summary>
    Lost,

    /// <summary>It is still conditional, on something else.</summary>
    Changed,

    /// <summary>A change in a compartment above does not reach this one.</summary>
    Unchanged,
}
