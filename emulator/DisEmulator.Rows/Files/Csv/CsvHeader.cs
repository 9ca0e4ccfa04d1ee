namespace DisEmulator.Rows.Files.Csv;

/// <summary>What the start of a CSV file shows. Every column is text, and is named as Spark names it.</summary>
/// <param name="Dialect">As the format gives it. What the format leaves out is detected.</param>
/// <param name="Columns">At least one.</param>
internal sealed record CsvHeader(CsvDialect Dialect, IReadOnlyList<StructField> Columns)
{
    private const int SampleLetters = 64 * 1024;
    private const int SampleRows = 200;

    private static readonly string[] _usualDelimiters = [",", "\t", ";", "|"];

    /// <summary>Whether its first line names the delimiter, as Excel has it: <c>sep=;</c>.</summary>
    public bool DeclaresDelimiter { get; private init; }

    /// <summary>Whether the file is uncompressed UTF-8 whose first line is its first record.</summary>
    public bool IsPlain { get; private init; }

    /// <summary>Why a run refuses the file: Spark would find other columns than these.</summary>
    public string? Obstacle { get; private init; }

    /// <summary>Why these columns, which are Spark's, may not be what was meant.</summary>
    public string? Doubt { get; private init; }

    /// <summary>Null for a file without a record.</summary>
    /// <exception cref="InvalidDataException">The file has no one clear shape.</exception>
    public static CsvHeader? Of(InputFile file, FileFormat format)
    {
        var declared = DeclaredDelimiter(file, format);
        Sample Read(string delimiter)
        {
            var sample = Sample.Of(file, format, new CsvDialect(delimiter, format.Quote, format.Escape ?? format.Quote), declared is not null);
            return sample.Fault is not null && format.Escape is null
                && Sample.Of(file, format, sample.Dialect with { Escape = '\\' }, declared is not null) is { Fault: null } escaped ? escaped : sample;
        }

        var meant = Read(format.Delimiter ?? declared ?? ",");
        var likelier = meant.Rows is [{ Values.Length: > 1 }, ..] ? null : _usualDelimiters
            .Where(delimiter => delimiter != meant.Dialect.Delimiter && delimiter[0] != format.Quote)
            .Select(Read).Where(other => other.Score > meant.Score || (other.Score > 0 && other.Rows[0].Values.Length > 1)).MaxBy(other => other.Score);
        var sample = format.Delimiter is null && declared is null ? likelier ?? meant : meant;
        var doubt = likelier is null || sample == likelier ? null : $"the delimiter is '{meant.Dialect.Shown}', but the file seems to use '{likelier.Dialect.Shown}'";
        if (sample.Fault is not null || sample.Rows is not [var first, ..])
        {
            return sample.Fault is null ? null : throw new InvalidDataException(doubt ?? sample.Fault);
        }

        if (format.HasHeader && sample.Rows is [{ Values.Length: 1 }, { Values.Length: > 1 } wider, ..])
        {
            throw new InvalidDataException($"line {wider.Line} has {wider.Values.Length} values, but the header on line {first.Line} names 1; "
                + (doubt ?? "remove any title above the header, quote values that hold the delimiter, or set hasHeader to false"));
        }

        var names = format.HasHeader ? first.Values : Array.ConvertAll(first.Values, _ => "");
        return new CsvHeader(sample.Dialect, FileLayout.StructOf([.. Distinct(names).Select(name => new StructField(name, DataType.String))]).Fields)
        {
            DeclaresDelimiter = declared is not null,
            IsPlain = sample.IsPlain && first.Line == 1,
            Obstacle = declared is not null ? $"its first line, sep={declared}, would be taken for a row; remove it, and set formatAttribute.delimiter"
                : sample != meant ? $"the format names no delimiter, which means a comma, but the file seems to use '{sample.Dialect.Shown}'; set formatAttribute.delimiter"
                : null,
            Doubt = doubt ?? (format.HasHeader ? DoubtAbout(names) : null),
        };
    }

    private static string? DeclaredDelimiter(InputFile file, FileFormat format)
    {
        using var lines = new Lines(file, format);
        return !lines.TryRead(out var first) ? null
            : first.Contains('\0') ? throw new InvalidDataException("it is not a text file: it holds a zero byte")
            : first.Length == 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) ? first[4..].ToString()
            : null;
    }

    private static IEnumerable<string> Distinct(string[] names)
    {
        var counts = names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).ToDictionary(StringComparer.OrdinalIgnoreCase);
        return names.Select((name, index) => name.Length == 0 ? $"_c{index}" : counts[name] > 1 ? $"{name}{index}" : name);
    }

    private static string? DoubtAbout(string[] names) =>
        names is [_, "", ..] && names.Skip(1).All(name => name.Length == 0) ? "only the first column has a name, as when a title stands above the header"
        : Array.Find(names, name => name.Trim() != name) is { } padded ? $"the blanks around the name '{padded}' are part of it"
        : null;

    private sealed record Row(int Line, string[] Values);

    private sealed record Sample(CsvDialect Dialect, List<Row> Rows, string? Fault, bool IsPlain)
    {
        /// <summary>How many rows have the commonest width above one, if that is the first row's or at least half of them have it.</summary>
        public int Score => Fault is not null ? 0 : Rows.Where(row => row.Values.Length > 1).CountBy(row => row.Values.Length)
            .Where(width => width.Value * 2 > Rows.Count || width.Key == Rows[0].Values.Length).Select(width => width.Value).DefaultIfEmpty().Max();

        public static Sample Of(InputFile file, FileFormat format, CsvDialect dialect, bool skipsFirstLine)
        {
            using var lines = new Lines(file, format);
            var (records, rows) = (new CsvRecords(lines, dialect), new List<Row>());
            try
            {
                _ = skipsFirstLine && lines.TryRead(out _);
                while (rows.Count < SampleRows && lines.Letters < SampleLetters + (rows.Count == 0 ? long.MaxValue / 2 : 0) && records.Next())
                {
                    rows.Add(new Row(records.Line, [.. records.Values]));
                }

                return new Sample(dialect, rows, null, lines.IsPlain);
            }
            catch (InvalidDataException e)
            {
                return new Sample(dialect, rows, e.Message, lines.IsPlain);
            }
        }
    }
}
