using System.Text.RegularExpressions;

namespace DisEmulator.SparkComparison;

/// <summary>Makes expressions from the forms in <c>grammar.txt</c>, and their twins for Spark.</summary>
internal sealed partial class Grammar
{
    private static readonly Dictionary<string, string> _sparkNames = new()
    {
        ["TO_ARRAY("] = "ARRAY(",
        ["TO_MAP("] = "MAP(",
        ["TO_STRUCT("] = "NAMED_STRUCT(",
        ["ROWID()"] = "ordinal",
    };

    private readonly ILookup<string, string> _forms = File.ReadLines("tests/spark/grammar.txt")
        .Where(line => line is [not '#', ..])
        .Select(line => line.Split(": ", 2))
        .SelectMany(rule => rule[1].Split(" ¦ ").Select(form => (Kind: rule[0], Form: form)))
        .ToLookup(rule => rule.Kind, rule => rule.Form);

    /// <summary>The forms that call something, of these kinds.</summary>
    public IEnumerable<string> FormsOf(params string[] kinds) => kinds.SelectMany(kind => _forms[kind]).Where(HasHoles);

    public static string Twin(string expression) =>
        _sparkNames.Aggregate(expression, (text, name) => text.Replace(name.Key, name.Value, StringComparison.Ordinal));

    /// <summary>Fills each hole with a form of its kind. At depth 0 those are the kind's leaves, if it has any.</summary>
    public string Fill(string form, int depth, Random random) => Hole().Replace(form, hole =>
    {
        var all = _forms[hole.Groups[1].Value].ToList();
        var leaves = all.Where(other => !HasHoles(other)).ToList();
        var choices = leaves.Count > 0 && (depth <= 0 || random.Next(3) == 0) ? leaves : all;
        return Fill(choices[random.Next(choices.Count)], leaves.Count > 0 ? depth - 1 : depth, random);
    });

    private static bool HasHoles(string form) => Hole().IsMatch(form);

    [GeneratedRegex("«([a-z]+)»")]
    private static partial Regex Hole();
}
