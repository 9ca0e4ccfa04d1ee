namespace DisEmulator.Policy;

internal enum ReasonKind { Subject, Verb, ResourceType, Permission, Compartment, Comparison, AbsentVariable, NotEvaluated, Invalid, Deny }

/// <summary>
/// Why a part of a statement misses, or why a deny bites. The distance says how far that takes the statement from the request.
/// Hundreds are weighed for the few that are shown, so the words are put off until they are read.
/// </summary>
internal sealed class Reason(ReasonKind kind, TextSpan span, int distance, Func<string> words)
{
    /// <summary>A slip in a statement that was surely meant for this request.</summary>
    public const int Slip = 1;

    /// <summary>A statement for this caller that stops short.</summary>
    public const int Near = 2;

    /// <summary>A statement for someone or something else.</summary>
    public const int Far = 5;

    public ReasonKind Kind => kind;

    public TextSpan Span => span;

    public int Distance => distance;

    public string Message => field ??= PlainText.Escape(words());
}

/// <summary>A statement that an explanation shows, and the permission for which it was looked at.</summary>
internal sealed record CitedStatement(Rule Rule, Permission Permission, IReadOnlyList<Reason> Reasons)
{
    public string Attachment => Rule.Owner.Compartments.Find(Rule.Policy.CompartmentId)?.Label ?? Rule.Policy.CompartmentId;

    public string Source => $"statement {Rule.Index + 1} of policy {PlainText.Quote(Rule.Policy.Name)}";
}
