using System.Text;
using System.Text.RegularExpressions;
using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files;

/// <summary>
/// The objects that an entity's name stands for: a folder's files, or the matches of a glob, of which a folder gives its files too.
/// </summary>
internal sealed class FileSelection
{
    private const string Signs = @"*?[{\";

    private readonly Regex _pattern;
    private readonly string[] _steps;

    /// <exception cref="RowsException">It is no valid glob.</exception>
    public FileSelection(string entity)
    {
        var name = entity.TrimEnd('/');
        (_steps, Prefix) = (name.Split('/'), IsPattern(name) ? name[..name.AsSpan().IndexOfAny(Signs)] : name.Length == 0 ? "" : name + "/");
        try
        {
            // Spark goes below a folder only into partitions, such as country=FR.
            var below = "(?:[^/]+=[^/]*/)*[^/]+";
            _pattern = new Regex(
                name.Length == 0 ? $@"^{below}\z" : $@"^(?:{Translate(name)})(?:/{below}){(entity.EndsWith('/') ? "" : "?")}\z",
                RegexOptions.NonBacktracking | RegexOptions.Singleline);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new RowsException($"'{entity}' is not a valid file pattern. Close each [ and {{, or put a backslash before it.", e);
        }
    }

    /// <summary>What every match starts with.</summary>
    public string Prefix { get; }

    public static bool IsPattern(string entity) => entity.AsSpan().ContainsAny(Signs);

    /// <summary>The columns that the folders between an entity and one of its files stand for. A NULL has Spark's name for it.</summary>
    public static OrderedDictionary<string, string?> Partitions(string entity, string file)
    {
        var values = new OrderedDictionary<string, string?>();
        var named = entity.Contains("**", StringComparison.Ordinal) ? int.MaxValue : entity.Split('/', StringSplitOptions.RemoveEmptyEntries).Length;
        foreach (var step in file.Split('/').SkipLast(1).Skip(named).Select(step => step.Split('=', 2)).Where(step => step is [{ Length: > 0 }, _]))
        {
            values[Uri.UnescapeDataString(step[0])] = step[1] == "__HIVE_DEFAULT_PARTITION__" ? null : Uri.UnescapeDataString(step[1]);
        }

        return values;
    }

    /// <summary>Whether Spark leaves it out, as it does _SUCCESS, .part-0.crc and _temporary/0/part-0. What the name spells out is wanted.</summary>
    public bool IsHidden(string file) => file.Split('/').Except(_steps).Any(step => step is ['.', ..] || (step is ['_', ..] && !step.Contains('=', StringComparison.Ordinal)));

    public bool Matches(string file) => _pattern.IsMatch(file) && !IsHidden(file);

    private static string Translate(string glob)
    {
        var (pattern, braces) = (new StringBuilder(), 0);
        for (var at = 0; at < glob.Length; at++)
        {
            var rest = glob.AsSpan(at);
            (var piece, at) = rest switch
            {
                ['*', '*', '/', ..] => ("(?:.*/)?", at + 2),
                ['*', '*', ..] => (".*", at + 1),
                ['*', ..] => ("[^/]*", at),
                ['?', ..] => ("[^/]", at),
                ['\\', var letter, ..] => (Regex.Escape($"{letter}"), at + 1),
                ['[', ..] => rest.IndexOf(']') is > 1 and var end ? (Class(rest[1..end].ToString()), at + end) : throw new ArgumentException("A class is not closed."),
                ['{', ..] when ++braces > 0 => ("(?:", at),
                [',', ..] when braces > 0 => ("|", at),
                ['}', ..] when braces > 0 && braces-- > 0 => (")", at),
                _ => (Regex.Escape($"{rest[0]}"), at),
            };
            pattern.Append(piece);
        }

        return pattern.ToString();
    }

    private static string Class(string letters) =>
        letters is ['!' or '^', _, ..] ? $"[^/{Regex.Escape(letters[1..])}]" : $"[{Regex.Escape(letters)}]";
}
