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

    private static string[] UpTo(int last) => [.. Enumerable.Range(1, last).Select(number => number.ToString(CultureInfo.InvariantCulture))];
}
