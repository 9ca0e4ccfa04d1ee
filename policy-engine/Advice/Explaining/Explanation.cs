using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>Why a request was decided as it was, and for a refusal, what would change that.</summary>
public sealed class Explanation
{
    internal Explanation(Facts facts, Decision decision, IReadOnlyList<PermissionVerdict> verdicts, Func<string, string?>? nameOf)
    {
        Names = new PlainNames(facts, nameOf);
        (Facts, Decision, Verdicts) = (facts, decision, verdicts);
        Deciding = [.. DecidingStatements.Of(facts, decision, verdicts)];
        Nearest = decision.Allowed ? [] : NearestStatements.Of(facts, verdicts);
    }

    /// <summary>The decision that it explains.</summary>
    public Decision Decision { get; }

    /// <summary>One line for a log, safe to print: who has or lacks which permission, and the chief reason.</summary>
    public string Summary => field ??= PlainText.Escape(Headline.Of(this) + Names.In(Headline.ChiefReason(this)));

    /// <summary>
    /// The target's variables, the main general ones, and any other that a statement shown here tests.
    /// Each name stands once; several values are joined by commas.
    /// </summary>
    public IReadOnlyList<Variable> Variables => field ??= ShownVariables.All(this);

    /// <summary>The narrowest new policies that give what the call lacks: one, or across tenancies up to two. They do not lift a deny.</summary>
    public IReadOnlyList<PolicyFix> Fixes => field ??= Decision.Allowed ? [] : [.. FixWriter.Of(this)];

    internal Facts Facts { get; }

    internal PlainNames Names { get; }

    internal IReadOnlyList<PermissionVerdict> Verdicts { get; }

    internal IReadOnlyList<CitedStatement> Deciding { get; }

    internal IReadOnlyList<CitedStatement> Nearest { get; }

    internal IReadOnlyList<string> Notes => field ??= [.. ExplanationNotes.Of(this)];

    internal string PlaceLabel => Facts.Compartment?.Label ?? Facts.Request.CompartmentId;

    /// <summary>The variables that the statements shown here test.</summary>
    internal IEnumerable<Word> TestedVariables => Deciding.Concat(Nearest).SelectMany(cited => cited.Rule.Statement.Condition?.Variables() ?? []);

    /// <summary>The explanation for a terminal, safe to print, with no line break at its end.</summary>
    public string ToText() => ToText(withFixes: true);

    /// <summary>The same, with or without <see cref="Fixes"/>.</summary>
    public string ToText(bool withFixes) => ExplanationText.Of(this, withFixes);

    /// <summary>Writes one JSON object. Each reason in it has the span of the statement's text that it is about.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ExplanationJson.Write(writer, this);
    }

    /// <inheritdoc />
    public override string ToString() => Summary;
}
