using System.Globalization;

namespace DisEmulator.Policy;

/// <summary>Values that cannot be meant: outside the few that a variable takes, no OCID where one is due, or a variable's name in quotes.</summary>
internal static class FixedValueChecks
{
    public const string Rule = "impossible-value";

    private static readonly Dictionary<string, (string[] Values, string Help)> _ranges = new(StringComparer.OrdinalIgnoreCase)
    {
        [VariableReader.MonthOfYear] = (UpTo(12), "write '1' to '12', with no leading zero"),
        [VariableReader.DayOfMonth] = (UpTo(31), "write '1' to '31', with no leading zero"),
        [VariableReader.DayOfWeek] = (Enum.GetNames<DayOfWeek>(), "write the day's English name in full, such as 'monday'"),
    };

    // Every service has principal types of its own, so only a near miss of these proves anything.
    private static readonly string[] _principalTypes = [Principal.WorkspaceType, "disapplication"];

    public static Doubt? Of(Word variable, Operand value)
    {
        Doubt Never(string help) => new(Rule, value.Span, $"{PlainText.Quote(variable.Text)} never equals {PlainText.Quote(value.Text)}", help);

        if (value.IsExact && VariableCatalog.Find(value.Text) is not null)
        {
            return new Doubt(Rule, value.Span, $"in quotes, {PlainText.Quote(value.Text)} is just text", "to compare with that variable, leave out the quotes");
        }

        if (HasStrayBlank(variable, value))
        {
            return Never("delete the blank or the invisible character inside the quotes");
        }

        if (value.IsExact && WrongOcid(variable, OcidChecks.TypeOf(value.Text)) is { } expected)
        {
            return Never(expected);
        }

        if (variable.Is("request.service") && value.IsExact && Spelling.Nearest(value.Text, Enum.GetValues<OciService>().Select(ServiceNames.Of), value.Text.Length / 5) is { } service
            && !service.Equals(value.Text, StringComparison.OrdinalIgnoreCase))
        {
            return Never($"did you mean '{service}'?");
        }

        if (OcidChecks.CannotEqual(variable, value))
        {
            return Never("its value is an OCID, which starts with `ocid1.`");
        }

        if (_ranges.TryGetValue(variable.Text, out var range))
        {
            return range.Values.Any(new Glob(value.Text).Matches) ? null : Never(range.Help);
        }

        return variable.Is("request.principal.type") && value.IsExact && Spelling.Nearest(value.Text, _principalTypes, 2) is { } type
            && !type.Equals(value.Text, StringComparison.OrdinalIgnoreCase) ? Never($"did you mean '{type}'?") : null;
    }

    // Only an object's name and a tag's value may begin or end with a blank.
    private static bool HasStrayBlank(Word variable, Operand value) =>
        OcidChecks.IsOcid(value.Text.Trim()) && OcidChecks.HoldsOcids(variable) ? value.Text.AsSpan().ContainsAnyExceptInRange('!', '~')
        : value.Text != value.Text.Trim() && !variable.Is("target.object.name") && !variable.Text.Contains(".tag.", StringComparison.OrdinalIgnoreCase);

    private static string? WrongOcid(Word variable, string? type) => (variable.Text.ToLowerInvariant(), type) switch
    {
        (_, null) => null,
        ("target.workspace.id", not Principal.WorkspaceType) => $"a workspace's OCID starts with `ocid1.{Principal.WorkspaceType}.`",
        ("target.application.key" or "target.folder.key" or "target.object.key", _) => "its value is the object's `key`, which is no OCID",
        _ => null,
    };

    private static string[] UpTo(int last) => [.. Enumerable.Range(1, last).Select(number => number.ToString(CultureInfo.InvariantCulture))];
}
