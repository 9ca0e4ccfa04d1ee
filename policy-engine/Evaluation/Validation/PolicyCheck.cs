namespace DisEmulator.Policy;

/// <summary>What <see cref="PolicyValidator.Check"/> found.</summary>
/// <param name="Errors">Why the cloud would refuse to save the policy. It answers with the first.</param>
/// <param name="Warnings">What it would store, but the author is unlikely to mean.</param>
/// <param name="BoundCompartments">To be kept as <see cref="PolicyDocument.BoundCompartments"/>.</param>
public sealed record PolicyCheck(
    IReadOnlyList<PolicyError> Errors, IReadOnlyList<PolicyWarning> Warnings, IReadOnlyDictionary<string, string> BoundCompartments);

/// <summary>A reason to refuse a policy. Its texts are one line each, and safe to print.</summary>
/// <param name="Status">The HTTP status of the cloud's answer.</param>
/// <param name="Code">The cloud's error code.</param>
/// <param name="Message">The cloud's wording where that is known, and otherwise the same as <paramref name="Reason"/>.</param>
/// <param name="Reason">What is wrong and how to mend it, in more helpful words than the cloud's.</param>
/// <param name="StatementIndex">The statement, from zero; null for a fault of the whole policy.</param>
/// <param name="Span">Where in that statement.</param>
public sealed record PolicyError(int Status, string Code, string Message, string Reason, int? StatementIndex = null, TextSpan Span = default);

/// <summary>A doubt about a statement.</summary>
/// <param name="Message">One line, safe to print.</param>
/// <param name="StatementIndex">The statement, from zero.</param>
/// <param name="Span">Where in that statement.</param>
public sealed record PolicyWarning(string Message, int StatementIndex, TextSpan Span);
