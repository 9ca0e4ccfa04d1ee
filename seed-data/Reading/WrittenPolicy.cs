using System.Text.RegularExpressions;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A policy's statements with their placeholders replaced. What is wrong with them is reported where it was written.</summary>
internal sealed partial class WrittenPolicy
{
    private readonly List<WrittenStatement> _written;
    private readonly List<ExpandedText?> _expanded;
    private readonly Place _place;
    private readonly MistakeList _mistakes;

    public WrittenPolicy(List<WrittenStatement> written, Place place, ScenarioTenancy home, Placeholders placeholders, MistakeList mistakes)
    {
        (_written, _place, _mistakes) = (written, place, mistakes);
        _expanded = written.ConvertAll(statement => placeholders.Expand(statement.Text, home, (offset, message) => mistakes.Add(statement.PlaceOf(offset), message)));

        // A statement whose placeholder failed keeps its place, so that an alias which it defines draws no second message.
        Texts = [.. written.Zip(_expanded, (statement, result) => result?.Text ?? Placeholder().Replace(statement.Text, StandIn))];
    }

    public IReadOnlyList<string> Texts { get; }

    /// <summary>Checks it as the cloud would, if it were saved in this tenancy.</summary>
    public PolicyDocument Check(Tenancy tenancy, string id, string name, string compartmentId)
    {
        var policy = new PolicyDocument(id, name, compartmentId, Texts);
        var check = PolicyValidator.Check(tenancy, policy);
        foreach (var error in check.Errors)
        {
            Report(error.StatementIndex, error.Span, error.Reason, _mistakes.Add);
        }

        foreach (var warning in check.Warnings)
        {
            Report(warning.StatementIndex, warning.Span, warning.Message, _mistakes.Warn);
        }

        return policy;
    }

    private void Report(int? statement, TextSpan span, string message, Action<Place, string> add)
    {
        if (statement is not { } index)
        {
            add(_place, message);
        }
        else if (_expanded[index] is { } text)
        {
            add(_written[index].PlaceOf(text.OriginalOffset(span.Start)), message);
        }
    }

    private static string StandIn(Match placeholder) => $"ocid1.{placeholder.Groups[1].Value.ToLowerInvariant()}.oc1..unknown";

    [GeneratedRegex(@"\$\{((?>\w*))[^{}]*\}")]
    private static partial Regex Placeholder();
}
