using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Infers the columns of a CSV file. What the format gives is honoured, and what it leaves out is detected.</summary>
internal static class CsvShape
{
    private const int DetectionLetters = 64 * 1024;
    private const int LongestDelimiter = 8;
    private const int FewLines = 10;

    private static readonly string[] _usualDelimiters = ["\t", ";", "|", ","];

    /// <exception cref="InvalidDataException">The file has no one clear shape.</exception>
    public static Layout Infer(Sample sample, JsonNode? format)
    {
        // Excel names the separator in a first line. The line stays, empty, so that line numbers hold.
        var declared = sample.Text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var letter, '\n', ..] ? $"{letter}" : null;
        sample = declared is null ? sample : sample with { Text = sample.Text[5..] };

        var dialect = new CsvDialect(",", Letter(format, "quoteCharacter") ?? '"', Letter(format, "escapeCharacter"));
        var given = GivenDelimiter(format, dialect.Quote);
        dialect = dialect with { Delimiter = given ?? declared ?? Detect(sample, dialect) ?? "," };
        var rows = dialect.Read(sample, out var unclosedLine);
        if (unclosedLine is not null)
        {
            throw new InvalidDataException($"line {unclosedLine} opens a quote that is never closed; check quoteCharacter and escapeCharacter");
        }

        if (rows.Count == 0)
        {
            throw new InvalidDataException(sample.IsCut ? "its first row is longer than the sample of 1 MiB" : "it is empty");
        }

        var likelier = given is not null && rows[0].Width == 1 && Detect(sample, dialect) is { } other && other != given ? other : null;
        var doubt = likelier is null ? null : $"the delimiter is '{Shown(given!)}', but the file seems to use '{Shown(likelier)}'";
        var hasHeader = format.Flag("hasHeader") != false;
        var columns = hasHeader ? Named(rows, doubt) : Numbered(rows);
        var types = new ValueTypes(format.Text("timestampFormat"));
        var cells = rows.Skip(hasHeader ? 1 : 0)
            .SelectMany(row => row.Cells.Select((text, index) => (Index: index, row.Line, Text: text)))
            .ToLookup(cell => cell.Index);
        foreach (var (index, column) in columns.Index())
        {
            var oddLine = Widen(column, cells[index].Select(cell => (cell.Line, types.Of(cell.Text))));
            doubt ??= oddLine is null ? null : $"the column {column.Name} is text only because of values such as that on line {oddLine}";
        }

        return new Layout(columns, doubt);
    }

    /// <summary>Gives a column its type. Returns the first line with text if there are few, as with a row of units or totals.</summary>
    private static int? Widen(Column column, IEnumerable<(int Line, string? Type)> values)
    {
        var (typed, textLines) = (0, new List<int>());
        foreach (var (line, type) in values.Where(value => value.Type is not null).TakeWhile(_ => textLines.Count <= FewLines))
        {
            column.Saw(type);
            if (type == Column.Text)
            {
                textLines.Add(line);
            }
            else
            {
                typed++;
            }
        }

        return textLines.Count is > 0 and <= FewLines && typed > textLines.Count ? textLines[0] : null;
    }

    private static List<Column> Named(List<CsvRow> rows, string? doubt)
    {
        var header = rows[0];
        if (rows.Find(row => row.Cells.Length > header.Cells.Length) is { } wider)
        {
            throw new InvalidDataException(
                $"line {wider.Line} has {wider.Cells.Length} values, but the header on line {header.Line} names {header.Cells.Length}; "
                + (doubt ?? "remove any title above the header, quote values that hold the delimiter, or set hasHeader to false"));
        }

        var names = header.Cells.Select((name, index) => name.Length > 0 ? name : $"COLUMN_{index + 1}").ToList();
        return names.CountBy(name => name).FirstOrDefault(entry => entry.Value > 1).Key is { } repeated
            ? throw new InvalidDataException(
                $"the header on line {header.Line} names '{repeated}' more than once; if the file has no header, set hasHeader to false")
            : Limited(names);
    }

    private static List<Column> Numbered(List<CsvRow> rows) =>
        Limited([.. Enumerable.Range(1, rows.Max(row => row.Cells.Length)).Select(number => $"COLUMN_{number}")]);

    private static List<Column> Limited(List<string> names) => names.Count > Column.MaxCount
        ? throw Column.TooMany()
        : names.ConvertAll(name => new Column(name));

    /// <summary>The usual delimiter that splits the most rows, and at least half, into the same number of values.</summary>
    private static string? Detect(Sample sample, CsvDialect dialect)
    {
        var lineEnd = sample.Text.Length > DetectionLetters ? sample.Text.IndexOf('\n', DetectionLetters) : -1;
        var start = lineEnd < 0 ? sample : new Sample(sample.Text[..Math.Min(lineEnd + 2, sample.Text.Length)], IsCut: true);
        var scores =
            from delimiter in _usualDelimiters
            where delimiter[0] != dialect.Quote && start.Text.Contains(delimiter, StringComparison.Ordinal)
            let rows = (dialect with { Delimiter = delimiter }).Read(start, out _)
            from width in rows.Where(row => row.Width > 1).CountBy(row => row.Width)
            where width.Value * 2 >= rows.Count || width.Key == rows[0].Width
            orderby width.Value descending, width.Key == rows[0].Width descending
            select delimiter;
        return scores.FirstOrDefault();
    }

    private static string? GivenDelimiter(JsonNode? format, char quote) => format.Text("delimiter") switch
    {
        null or "" => null,
        @"\t" => "\t",
        var text when text.Length <= LongestDelimiter && !text.AsSpan().ContainsAny('\n', '\r', quote) => text,
        _ => throw Errors.InvalidParameter($"dataFormat.formatAttribute.delimiter must have at most {LongestDelimiter} characters, and no line end or quote."),
    };

    private static char? Letter(JsonNode? format, string member) => format.Text(member) switch
    {
        null or "" => null,
        [var letter and not ('\n' or '\r')] => letter,
        _ => throw Errors.InvalidParameter($"dataFormat.formatAttribute.{member} must be one character."),
    };

    private static string Shown(string delimiter) => delimiter.Replace("\t", @"\t", StringComparison.Ordinal);
}
