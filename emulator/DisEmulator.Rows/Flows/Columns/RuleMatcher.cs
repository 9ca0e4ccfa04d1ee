using System.Text.Json.Nodes;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>Finds the columns that one rule selects, by pattern, by name, by tag or by type.</summary>
/// <param name="rule">Any rule but a rename.</param>
/// <param name="side">The columns to choose from.</param>
/// <param name="parameters">For a pattern that is left to one.</param>
internal sealed class RuleMatcher(JsonObject rule, Side side, FlowParameters parameters)
{
    private readonly bool _isCaseSensitive = rule.Flag("isCaseSensitive") == true;
    private readonly bool _isRegex = rule.Flag("isJavaRegexSyntax") == true;
    private readonly bool _takesNames = rule.Text("matchingStrategy") != "TAGS_ONLY";
    private readonly bool _takesTags = rule.Text("matchingStrategy") is "TAGS_ONLY" or "NAME_OR_TAGS";

    /// <summary>The names of the rule that no column has, once <see cref="Match"/> has run.</summary>
    public List<string> Unmatched { get; } = [];

    /// <summary>In the order of the rule's names, and else in that of the columns.</summary>
    public IReadOnlyList<Column> Match()
    {
        var (pattern, names) = (parameters.Text(rule, "pattern"), rule.Texts("names").ToList());
        var matches = rule.Text("modelType") switch
        {
            "NAME_PATTERN_RULE" or "GROUPED_NAME_PATTERN_RULE" => ByPattern(pattern ?? throw FlowException.BadSetting("a pattern rule has no pattern")),
            "NAME_LIST_RULE" => names.SelectMany(ByName),
            "TYPE_LIST_RULE" => side.Columns.Where(HasType),
            "TYPED_NAME_PATTERN_RULE" => (pattern is null ? names.Count == 0 ? side.Columns : [] : ByPattern(pattern))
                .Concat(names.SelectMany(ByName))
                .Where(column => !rule.Items("types").Any() || HasType(column)),
            var other => throw FlowException.Unsupported($"the emulator does not know the rule {other ?? "that has no modelType"}"),
        };

        // A scope that is one group's tells namesakes apart. Any other stands for all that comes in.
        var scope = Scopes.KeyOf(rule);
        var isScoped = scope is not null && side.Columns.Any(column => column.Group.HasKey(scope));
        return [.. matches.Where(column => !isScoped || column.Group.HasKey(scope!)).Distinct()];
    }

    private static IEnumerable<string> MembersOf(DataType type) => type switch
    {
        StructType nested => nested.Fields.SelectMany(member => MembersOf(member.Type).Prepend(member.Name)),
        ArrayType array => MembersOf(array.Element),
        _ => [],
    };

    private bool HasType(Column column) => rule.Items("types").Any(type => DeclaredTypes.Covers(type, column.Type));

    private IEnumerable<Column> ByPattern(string text)
    {
        var pattern = new NamePattern(text, _isRegex, _isCaseSensitive);
        var isQualified = text.Contains(_isRegex ? @"\." : ".", StringComparison.Ordinal);
        RefuseCascade(pattern.Matches);
        var matches = side.Columns
            .Where(column => (_takesTags && column.Labels.Any(pattern.Matches))
                || (_takesNames && (pattern.Matches(column.Name) || (isQualified && PathsOf(column).Any(pattern.Matches)))))
            .ToList();

        // Clients write a regular expression's ".*" without saying that it is one.
        return matches.Count == 0 && !_isRegex && text.Contains(".*", StringComparison.Ordinal)
            ? ByPattern(text.Replace(".*", "*", StringComparison.Ordinal))
            : matches;
    }

    private IEnumerable<string> PathsOf(Column column) => column.Group.Names
        .Select(group => $"{group}.{column.Name}")
        .SelectMany(path => side.Names.Select(input => $"{input}.{path}").Prepend(path));

    private IEnumerable<Column> ByName(string name)
    {
        var comparison = _isCaseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        RefuseCascade(member => member.Equals(name, comparison));
        var matches = side.Columns
            .Where(column => (_takesNames && column.Name.Equals(name, comparison)) || (_takesTags && column.Labels.Any(label => label.Equals(name, comparison))))
            .ToList();
        if (matches.Count == 0 && _takesNames)
        {
            var (found, members) = AttributeNames.Find([side], name);
            matches = found.Count > 0 && members.Count > 0
                ? throw FlowException.Unsupported($"a rule names {name}, and the emulator applies rules to whole columns only")
                : [.. found.Where(column => column.Key == name || name.TrimEnd('"', '`').EndsWith(column.Name, comparison))];
        }

        if (matches.Count == 0 && _takesNames)
        {
            Unmatched.Add(name);
        }

        return matches;
    }

    private void RefuseCascade(Func<string, bool> matches)
    {
        if (rule.Flag("isCascade") == true && rule.Text("ruleType") == "EXCLUDE"
            && side.Columns.Where(column => !matches(column.Name)).SelectMany(column => MembersOf(column.Type)).FirstOrDefault(matches) is { } member)
        {
            throw FlowException.Unsupported($"a rule cascades to the member {member}, and the emulator applies rules to whole columns only");
        }
    }
}
