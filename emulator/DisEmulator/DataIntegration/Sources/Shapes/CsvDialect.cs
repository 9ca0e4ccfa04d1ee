using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>A row that holds a value, without the empty cells at its end.</summary>
internal sealed record CsvRow(int Line, int Width, string[] Cells);

/// <summary>How a CSV file separates and quotes. Sep knows one way of quoting and one-letter separators, so the text is first put in that form.</summary>
internal sealed record CsvDialect(string Delimiter, char Quote, char? Escape)
{
    // Noncharacters, which stand in for a tab or a double quote that is part of a value.
    private const char PlainTab = '\uFDD0';
    private const char PlainQuote = '\uFDD1';

    /// <summary>The rows, as far as their quotes are in order.</summary>
    /// <param name="sample">The text.</param>
    /// <param name="unclosedLine">Where a quote opens and is never closed.</param>
    public List<CsvRow> Read(Sample sample, out int? unclosedLine)
    {
        var text = Standardize(sample.Text);
        var unclosed = text.AsSpan().Count('"') % 2 == 1 ? text.LastIndexOf('"') : -1;
        unclosedLine = unclosed >= 0 && !sample.IsCut ? text.AsSpan(0, unclosed).Count('\n') + 1 : null;

        var options = new SepReaderOptions(new Sep('\t')) { HasHeader = false, DisableColCountCheck = true, Unescape = true };

        // The dash keeps a row for the unclosed quote, so that it is the one that is dropped as incomplete.
        using var reader = options.FromText(unclosed >= 0 ? text[..unclosed] + "-" : text);
        var rows = new List<CsvRow>();
        var (line, last) = (1, 0);
        foreach (var row in reader)
        {
            var cells = Array.ConvertAll(row[..].ToStringsArray(), cell => cell.Replace(PlainTab, '\t').Replace(PlainQuote, '"').Trim());
            last = rows.Count;
            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and var end)
            {
                rows.Add(new CsvRow(line, cells.Length, cells[..(end + 1)]));
            }

            // Sep's own line number is one too high for a first row that an empty line follows.
            line += 1 + row.Span.Count('\n');
        }

        return sample.IsCut || unclosed >= 0 ? rows[..last] : rows;
    }

    private string Standardize(string text)
    {
        var (delimiter, quote) = (Regex.Escape(Delimiter), Regex.Escape($"{Quote}"));
        var escaped = Escape is { } escape && escape != Quote ? $"{Regex.Escape($"{escape}")}(?<letter>{quote}|{Regex.Escape($"{escape}")})|" : "";
        var blanks = Delimiter.StartsWith(' ') ? "" : " *";

        // A quote counts only at the start of a value; elsewhere it is a letter, as in 5" disk.
        var field = $"(?<=^|{delimiter}){blanks}{quote}(?<value>(?>{escaped}{quote}{quote}|(?!{quote}).)*)(?<close>{quote})?";
        var inside = new Regex($"{escaped}{quote}(?<letter>{quote})");
        return Regex.Replace(
            text,
            $"{field}|(?<delimiter>{delimiter})|[\t\"]",
            match => match.Groups["delimiter"].Success ? "\t"
                : !match.Groups["value"].Success ? Masked(match.Value)
                : $"\"{Masked(inside.Replace(match.Groups["value"].Value, "${letter}"))}{(match.Groups["close"].Success ? "\"" : "")}",
            RegexOptions.Multiline | RegexOptions.Singleline);
    }

    private static string Masked(string value) => value.Replace('\t', PlainTab).Replace('"', PlainQuote);
}
