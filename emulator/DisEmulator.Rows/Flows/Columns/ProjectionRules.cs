using System.Text.Json.Nodes;
using DisEmulator.Rows.Json;

namespace DisEmulator.Rows.Flows.Columns;

/// <summary>Applies a list of rules, in order, to the columns that come in.</summary>
/// <param name="parameters">For a pattern that is left to one.</param>
/// <param name="unmatched">Told each name in a rule that no column has.</param>
internal sealed class ProjectionRules(FlowParameters parameters, Action<string> unmatched)
{
    /// <summary>The rules of a field whose type is dynamic.</summary>
    public static JsonNode? ConfigOf(JsonNode? field) => field.At("type", "typeHandler");

    /// <param name="config">A RULE_TYPE_CONFIGS object. Without rules, all columns pass.</param>
    /// <param name="side">What comes in.</param>
    public IReadOnlyList<Column> Apply(JsonNode? config, Side side) =>
        Apply([.. config.Objects("projectionRules")], side, config.Flag("isOrderByRule") == true);

    public IReadOnlyList<Column> Apply(IReadOnlyList<JsonObject> rules, Side side, bool isOrderByRule = false)
    {
        // A list that does not begin by including something begins with everything.
        var startsFull = rules.FirstOrDefault(rule => !IsRename(rule)) is not { } first || IsExclusion(first);
        var choices = side.Columns.Select(column => new Choice { Column = column, Rank = startsFull ? 0 : null }).ToList();
        var ranks = 0;
        foreach (var rule in rules)
        {
            var current = side with { Columns = [.. choices.Select(choice => choice.Column)] };
            var open = choices.Where(choice => !choice.IsSettled).ToLookup(choice => choice.Column);
            foreach (var (column, name) in IsRename(rule) ? Renames(rule, current) : Select(rule, current).Select(column => (column, column.Name)))
            {
                foreach (var choice in open[column])
                {
                    choice.Column = column with { Name = name };
                    choice.Rank = IsRename(rule) ? choice.Rank : IsExclusion(rule) ? null : choice.Rank ?? ++ranks;
                    choice.IsSettled = rule.Flag("isSkipRemainingRulesOnMatch") == true;
                }
            }
        }

        return [.. choices.Where(choice => choice.Rank is not null).OrderBy(choice => isOrderByRule ? choice.Rank : 0).Select(choice => choice.Column)];
    }

    public IReadOnlyList<Column> Select(JsonObject rule, Side side)
    {
        var matcher = new RuleMatcher(rule, side, parameters);
        var matches = matcher.Match();
        matcher.Unmatched.ForEach(unmatched);
        return matches;
    }

    private static bool IsRename(JsonObject rule) => rule.Text("modelType") == "RENAME_RULE";

    private static bool IsExclusion(JsonObject rule) => rule.Text("ruleType") == "EXCLUDE";

    private List<(Column, string)> Renames(JsonObject rule, Side side)
    {
        var (from, to) = (parameters.Text(rule, "fromName"), parameters.Text(rule, "toName"));
        if (from is null || to is null)
        {
            throw FlowException.BadSetting("a rename rule needs both a fromName and a toName");
        }

        var isRegex = rule.Flag("isJavaRegexSyntax") == true;
        if (isRegex || (from.AsSpan().ContainsAny('*', '?') && !side.Columns.Any(column => AttributeNames.Same(column.Name, from))))
        {
            var pattern = new NamePattern(from, isRegex);
            return [.. side.Columns.Where(column => pattern.Matches(column.Name)).Select(column => (column, pattern.Rewrite(column.Name, to)!))];
        }

        var named = Select(new JsonObject { ["modelType"] = "NAME_LIST_RULE", ["names"] = new JsonArray((JsonNode)from) }, side);
        return [.. named.Select(column => (column, to.Replace("$0", column.Name, StringComparison.Ordinal)))];
    }

    private sealed class Choice
    {
        public required Column Column { get; set; }

        /// <summary>When it was included; null while it is left out.</summary>
        public int? Rank { get; set; }

        public bool IsSettled { get; set; }
    }
}
