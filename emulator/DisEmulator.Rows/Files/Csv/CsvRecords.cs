using System.Text;

namespace DisEmulator.Rows.Files.Csv;

/// <summary>How a CSV file separates and quotes. An escape that is the quote itself means that quotes are doubled.</summary>
internal sealed record CsvDialect(string Delimiter, char Quote, char Escape)
{
    public string Shown => Delimiter.Replace("\t", @"\t", StringComparison.Ordinal);
}

/// <summary>
/// Splits lines into values as Spark does, which no library for .NET can: a quote counts only at the start of a value, the escape only
/// before a quote or itself, and a delimiter may have several letters. Where Spark would garble a value, this refuses it.
/// </summary>
internal sealed class CsvRecords(Lines lines, CsvDialect dialect)
{
    private readonly StringBuilder _value = new();

    /// <summary>Of the last record.</summary>
    public List<string> Values { get; } = [];

    /// <summary>Where the last record began.</summary>
    public int Line { get; private set; }

    /// <summary>Whether the last record took several lines.</summary>
    public bool IsMultiLine => lines.Number > Line;

    /// <exception cref="InvalidDataException">The quotes are out of order.</exception>
    public bool Next()
    {
        ReadOnlySpan<char> rest;
        do
        {
            if (!lines.TryRead(out rest))
            {
                return false;
            }
        }
        while (Lines.IsBlank(rest));

        Line = lines.Number;
        Values.Clear();
        while (true)
        {
            var isQuoted = rest.StartsWith(dialect.Quote);
            rest = isQuoted ? ReadQuoted(rest[1..]) : rest;
            var end = rest.IndexOf(dialect.Delimiter, StringComparison.Ordinal);
            var text = end < 0 ? rest : rest[..end];
            if (isQuoted && !Lines.IsBlank(text))
            {
                throw new InvalidDataException($"line {lines.Number} has text after a closing quote; " + (dialect.Escape != dialect.Quote && text[0] == dialect.Quote
                    ? $"if the file doubles its quotes, set escapeCharacter to {dialect.Quote}"
                    : "check delimiter, quoteCharacter and escapeCharacter"));
            }

            Values.Add(isQuoted ? _value.ToString() : text.ToString());
            if (end < 0)
            {
                return true;
            }

            rest = Values.Count < FileLayout.MaxColumns ? rest[(end + dialect.Delimiter.Length)..] : throw FileLayout.TooMany();
        }
    }

    /// <returns>What follows the closing quote.</returns>
    private ReadOnlySpan<char> ReadQuoted(ReadOnlySpan<char> rest)
    {
        var opened = lines.Number;
        _value.Clear();
        while (true)
        {
            var at = rest.IndexOfAny(dialect.Quote, dialect.Escape);
            _value.Append(at < 0 ? rest : rest[..at]);
            if (at < 0)
            {
                if (_value.Append('\n').Length > Lines.Longest || !lines.TryRead(out rest))
                {
                    throw new InvalidDataException($"line {opened} opens a quote that is never closed; check quoteCharacter and escapeCharacter");
                }
            }
            else if (rest[at] == dialect.Escape && at + 1 < rest.Length && (rest[at + 1] == dialect.Quote || rest[at + 1] == dialect.Escape))
            {
                _value.Append(rest[at + 1]);
                rest = rest[(at + 2)..];
            }
            else if (rest[at] == dialect.Quote)
            {
                return rest[(at + 1)..];
            }
            else
            {
                _value.Append(rest[at]);
                rest = rest[(at + 1)..];
            }
        }
    }
}
