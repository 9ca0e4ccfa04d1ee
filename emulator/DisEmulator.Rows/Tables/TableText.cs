using System.Text.Json;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Files.Csv;

namespace DisEmulator.Rows.Tables;

/// <summary>
/// Takes a table's rows as a person gives them, in CSV with a header or in JSON, and writes them in a clean form. These rows are what a
/// test relies on, so nothing is guessed or dropped: a value that does not fit its column is refused.
/// </summary>
internal sealed class TableText(TableDefinition table, TextWriter output)
{
    public const int LongestRow = 3_000_000;

    private readonly List<(TableColumn Column, DataType Type, int? Length, bool IsRequired)> _columns =
        [.. table.Columns.Select(column => (column, column.Type, column.Length, table.Requires(column)))];

    private readonly List<int> _key = [.. table.Key.Select(table.IndexOf)];
    private readonly HashSet<string> _keys = [];
    private long _count;

    /// <returns>The number of rows.</returns>
    /// <exception cref="RowsException">It names the line or the row, and the cause.</exception>
    public static long Convert(TableDefinition table, byte[] given, Stream output)
    {
        using var writer = CleanCsv.Writer(output);
        var (text, file, format) = (new TableText(table, writer), InputFile.Of("", given), new FileFormat(FileFormat.Csv));
        try
        {
            if (JsonIn(file, format) is { } json)
            {
                text.AddJson(json);
            }
            else if (CsvHeader.Of(file, format) is { } header)
            {
                text.AddCsv(file, format, header);
            }

            return text._count;
        }
        catch (Exception e) when (e is InvalidDataException or JsonException or InvalidOperationException)
        {
            // The advice of a file's reader names settings that these rows do not have.
            throw new RowsException($"The rows of {table.Name} cannot be read: {e.Message.Split("; name the file's")[0].Split("; check ")[0].TrimEnd('.')}.", e);
        }
    }

    private static byte[]? JsonIn(InputFile file, FileFormat format)
    {
        using var lines = new Lines(file, format);
        using var json = new MemoryStream();
        while (lines.TryRead(out var line))
        {
            if (json.Length == 0 && line.TrimStart() is [not ('[' or '{'), ..])
            {
                return null;
            }

            json.Write(json.Length == 0 && Lines.IsBlank(line) ? [] : System.Text.Encoding.UTF8.GetBytes($"{line}\n"));
        }

        return json.ToArray();
    }

    private static string? TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => value.GetString(),
        _ => value.GetRawText(),
    };

    private static string Shown(string text) => text.Length > 60 ? text[..60] + "…" : text;

    private static string NameOf(JsonElement column) =>
        (column.ValueKind == JsonValueKind.Object && column.TryGetProperty("name", out var name) ? name : column).ToString();

    // A spreadsheet pads its rows with empty cells, and adds empty rows.
    private void AddCsv(InputFile file, FileFormat format, CsvHeader header)
    {
        using var lines = new Lines(file, format);
        var (records, places) = (new CsvRecords(lines, header.Dialect), (List<int>?)null);
        _ = header.DeclaresDelimiter && lines.TryRead(out _);
        while (records.Next())
        {
            var filled = records.Values.FindLastIndex(value => value.Trim().Length > 0) + 1;
            if (filled > 0 && places is null)
            {
                places = Places(records.Values[..filled], $"the header on line {records.Line}");
            }
            else if (filled > 0)
            {
                Add(places!, records.Values[..Math.Min(records.Values.Count, Math.Max(filled, places!.Count))], $"line {records.Line}");
            }
        }
    }

    /// <summary>Rows are objects, or arrays in the order of <c>columns</c> or else of the table. They stand in an array, under <c>rows</c>, or one on each line.</summary>
    private void AddJson(byte[] json)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        while (json.Length > 0 && reader.Read())
        {
            var (value, names) = (JsonElement.ParseValue(ref reader), table.Columns.Select(column => column.Name).ToList());
            if (value.ValueKind == JsonValueKind.Object && value.TryGetProperty("rows", out var rows) && rows.ValueKind == JsonValueKind.Array)
            {
                names = value.TryGetProperty("columns", out var columns) && columns.ValueKind == JsonValueKind.Array ? [.. columns.EnumerateArray().Select(NameOf)] : names;
                value = rows;
            }

            var places = Places(names, "`columns`");
            foreach (var row in value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : new List<JsonElement> { value })
            {
                AddJson(row, places, $"row {_count + 1}");
            }
        }
    }

    private void AddJson(JsonElement row, List<int> places, string where)
    {
        switch (row.ValueKind)
        {
            case JsonValueKind.Object:
                Add(Places([.. row.EnumerateObject().Select(member => member.Name)], where), [.. row.EnumerateObject().Select(member => TextOf(member.Value))], where);
                break;
            case JsonValueKind.Array:
                Add(places, [.. row.EnumerateArray().Select(TextOf)], where);
                break;
            default:
                throw new InvalidDataException($"{where} is neither an object nor an array");
        }
    }

    private List<int> Places(List<string> names, string where) => Queries.Twin(names.Select(name => name.Trim())) is { } twin
        ? throw new InvalidDataException($"{where} names the column '{Shown(twin)}' more than once")
        : names.ConvertAll(name => table.IndexOf(name.Trim()) is >= 0 and var index ? index : throw new InvalidDataException(
            $"{where} names the column '{Shown(name)}', but the table has {string.Join(", ", table.Columns.Select(column => column.Name))}"));

    private void Add(List<int> places, IReadOnlyList<string?> given, string where)
    {
        if (given.Count != places.Count)
        {
            throw new InvalidDataException($"{where} has {given.Count} value(s) for {places.Count} column(s)");
        }

        var values = new string?[_columns.Count];
        foreach (var (place, text) in places.Zip(given))
        {
            var (column, type, length, _) = _columns[place];
            InvalidDataException Unfit(string why) => new($"{where} has '{Shown(text!)}' for {column.Name}, which {why}");
            values[place] = type == DataType.String ? (text?.EnumerateRunes().Count() > length ? throw Unfit($"holds {length} characters") : text)
                : string.IsNullOrWhiteSpace(text) ? null
                : TableValues.Clean(text.Trim(), type) ?? throw Unfit($"is {column.NativeType}; write {TableValues.Advice(type)}");
        }

        if (_columns.Index().FirstOrDefault(entry => entry.Item.IsRequired && string.IsNullOrEmpty(values[entry.Index])).Item.Column is { } required)
        {
            throw new InvalidDataException($"{where} has no value for {required.Name}, which needs one");
        }

        if (_key.Count > 0 && !_keys.Add(string.Concat(_key.Select(place => $"{values[place]!.Length}:{values[place]}"))))
        {
            throw new InvalidDataException($"{where} repeats the primary key ({string.Join(", ", _key.Select(place => Shown(values[place]!)))})");
        }

        _count += CleanCsv.Write(output, values, values.Length) <= LongestRow ? 1 : throw new InvalidDataException($"{where} is longer than the limit of a million characters");
    }
}
