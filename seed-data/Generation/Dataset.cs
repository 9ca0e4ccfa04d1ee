using System.Globalization;
using System.Text.Json;

namespace DisEmulator.SeedData;

/// <summary>A file in a bucket or a table in a schema, for a generated flow to read or write.</summary>
/// <param name="Asset">The data asset that reaches it.</param>
/// <param name="Schema">Its bucket or schema.</param>
/// <param name="Name">The object's or table's name.</param>
/// <param name="Format">CSV or JSON for a file; null for a table.</param>
/// <param name="Columns">The columns that an expression can name without quotes.</param>
internal sealed record Dataset(DataAsset Asset, string Schema, string Name, string? Format, IReadOnlyList<Dataset.Column> Columns)
{
    private const int LongestTitle = 60;

    /// <summary>Of a CSV file.</summary>
    public char Delimiter { get; private init; } = ',';

    public string EntityType => Format is null ? "TABLE_ENTITY" : "FILE_ENTITY";

    public string SchemaKey => $"dataref:{Asset.ConnectionKey}/{Schema}";

    public string EntityKey => $"{SchemaKey}/{EntityType}:{Name}";

    public string ShapeKey => $"{Asset.ConnectionKey}/{Schema}/{EntityType}:{Name}/SHAPE";

    /// <summary>What it holds, in words: <c>order lines</c> for <c>2024/order_lines.csv</c>.</summary>
    public string Title
    {
        get
        {
            var stem = Format is null ? Name : Name[(Name.LastIndexOf('/') + 1)..Name.LastIndexOf('.')];
            var words = string.Concat(stem.Take(LongestTitle).Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
            return words.Trim() is { Length: > 0 } title ? title : "data";
        }
    }

    public static IEnumerable<Dataset> Files(DataAsset asset, ScenarioBucket bucket) =>
        from file in bucket.Objects.OrderBy(file => file.Key, StringComparer.Ordinal)
        let format = Path.GetExtension(file.Key).TrimStart('.').ToUpperInvariant()
        where format is "CSV" or "JSON"
        let delimiter = ",;\t|".FirstOrDefault(file.Value.Split('\n', 2)[0].Contains, ',')
        let columns = format == "CSV" ? CsvColumns(file.Value, delimiter) : JsonColumns(file.Value)
        select new Dataset(asset, bucket.Name, file.Key, format, Plain(columns)) { Delimiter = delimiter };

    public static IEnumerable<Dataset> Tables(DataAsset asset, ScenarioDatabase database) =>
        from schema in database.Schemas
        from table in schema.Tables
        let columns = table.Columns.Select(column => new Column(column.Name, column.Type.StartsWith("NUMBER", StringComparison.Ordinal)))
        select new Dataset(asset, schema.Name, table.Name, null, Plain(columns));

    // A run gives columns of one name other names.
    private static List<Column> Plain(IEnumerable<Column> columns) =>
    [
        .. columns.GroupBy(column => column.Name.ToUpperInvariant())
            .Where(namesakes => namesakes.Count() == 1 && Identifier.IsValid(namesakes.Key) && namesakes.First().Name.All(char.IsAscii)).Select(Enumerable.Single),
    ];

    // Only a hint for a believable condition, so a line with quoted commas may simply yield no numbers.
    private static IEnumerable<Column> CsvColumns(string text, char delimiter)
    {
        var rows = Array.ConvertAll(text.Split('\n', 3), line => line.TrimEnd('\r').Split(delimiter));
        var sample = rows.Length > 1 && rows[1].Length == rows[0].Length ? rows[1] : null;
        return rows[0].Select((name, i) => new Column(name, decimal.TryParse(sample?[i], CultureInfo.InvariantCulture, out _)));
    }

    private static List<Column> JsonColumns(string text)
    {
        try
        {
            // The first record of an array, or the first line of JSON lines.
            var reader = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(text.TrimStart().TrimStart('[')));
            var record = JsonElement.ParseValue(ref reader);
            return [.. record.EnumerateObject().Select(member => new Column(member.Name, member.Value.ValueKind == JsonValueKind.Number))];
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return [];
        }
    }

    internal sealed record Column(string Name, bool IsNumber);
}
