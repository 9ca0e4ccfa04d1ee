namespace DisEmulator.Policy;

/// <summary>What is known of a call's fate before its target, time and source are.</summary>
public enum AccessLevel
{
    /// <summary>Every such call is refused.</summary>
    Refused,

    /// <summary>It depends on the target, the time or the caller's address.</summary>
    Conditional,

    /// <summary>Every such call is allowed.</summary>
    Allowed,
}

/// <summary>A statement, and where to find it.</summary>
/// <param name="TenancyName">The tenancy that holds it.</param>
/// <param name="PolicyName">Its policy.</param>
/// <param name="Index">Its place in the policy, from zero.</param>
/// <param name="Text">The statement as it was written.</param>
public sealed record AccessSource(string TenancyName, string PolicyName, int Index, string Text)
{
    internal static AccessSource Of(Rule rule) => new(rule.Owner.Model.Name, rule.Policy.Name, rule.Index, rule.Text);
}

/// <summary>How far a principal may do an operation in a compartment.</summary>
/// <param name="Level">Whether always, never or sometimes.</param>
/// <param name="Condition">For <see cref="AccessLevel.Conditional"/>, what must hold; otherwise null.</param>
/// <param name="Sources">The statements that apply, or may.</param>
public sealed record Access(AccessLevel Level, string? Condition, IReadOnlyList<AccessSource> Sources)
{
    internal static Access None { get; } = new(AccessLevel.Refused, null, []);

    internal bool SaysTheSameAs(Access other) => Level == other.Level && string.Equals(Condition, other.Condition, StringComparison.OrdinalIgnoreCase);
}

/// <summary>One cell of an <see cref="AccessMatrix"/>.</summary>
public sealed record AccessCell(Principal Principal, Operation Operation, Access Access);
