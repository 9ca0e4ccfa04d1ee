using System.Globalization;
using System.Text;
using Bogus;

namespace DisEmulator.SeedData;

/// <summary>Invents the rows of a table, from its columns' names and types. The same seed and names always give the same rows.</summary>
internal static class GeneratedRows
{
    private static readonly DateTime _firstDay = new(2024, 1, 1);

    /// <summary>As CSV with a header. The first column and those of the key count up, so that they are unique.</summary>
    public static string Csv(DerivedIds ids, string database, ScenarioTable table, int count)
    {
        var faker = new Faker { Random = new Randomizer(ids.Number("rows", $"{database}/{table.Name}".ToUpperInvariant())) };
        var makers = table.Columns.Select((column, index) => MakerOf(faker, column, isUnique: table.Key.Contains(column.Name), isFirst: index == 0, count)).ToList();
        var text = new StringBuilder();
        void Add(IEnumerable<string> values) => text.AppendJoin(',', values.Select(value => $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")).Append('\n');

        Add(table.Columns.Select(column => column.Name));
        for (var row = 1; row <= count; row++)
        {
            Add(makers.Select(make => make(row)));
        }

        return text.ToString();
    }

    private static Func<int, string> MakerOf(Faker faker, ScenarioColumn column, bool isUnique, bool isFirst, int count)
    {
        var parts = column.Type.Split(['(', ',', ')', ' '], StringSplitOptions.RemoveEmptyEntries);
        int? Size(int index) => int.TryParse(parts.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out var size) ? size : null;
        static string Text(IFormattable value, string? format = null) => value.ToString(format, CultureInfo.InvariantCulture);

        var name = column.Name.ToUpperInvariant();
        var scale = Math.Clamp(Size(2) ?? 0, 0, 4);
        var most = (decimal)Math.Pow(10, Math.Clamp((Size(1) ?? 9) - Math.Max(Size(2) ?? 0, 0), 0, 9)) - 1;
        return parts[0] switch
        {
            "NUMBER" or "NUMERIC" or "DECIMAL" or "DEC" or "INT" or "INTEGER" or "BIGINT" or "SMALLINT" or "MEDIUMINT" or "TINYINT" or "SHORT" or "BYTE"
                or "FLOAT" or "REAL" or "DOUBLE" or "BINARY_FLOAT" or "BINARY_DOUBLE" => isUnique || (isFirst && count <= most) ? row => Text(row)
                : name.EndsWith("ID", StringComparison.Ordinal) ? _ => Text(Math.Min(most, faker.Random.Int(1, count)))
                : _ => Text(Math.Round(faker.Random.Decimal(0, Math.Min(most, 1000)), scale)),
            "DATE" => row => Text(_firstDay.AddDays(isUnique ? row : faker.Random.Int(0, 365)), "yyyy-MM-dd"),
            "TIMESTAMP" or "DATETIME" or "DATETIME2" => row => Text(_firstDay.AddSeconds(isUnique ? row : faker.Random.Int(0, 365 * 86_400)), "yyyy-MM-dd HH:mm:ss"),
            "BOOLEAN" or "BOOL" => _ => faker.Random.Bool() ? "true" : "false",
            "BLOB" or "RAW" or "BINARY" or "VARBINARY" => _ => Convert.ToBase64String(faker.Random.Bytes(8)),
            _ => isUnique ? row => Text(row) : _ => string.Concat(Words(faker, name).Take(Size(1) ?? int.MaxValue)),
        };
    }

    private static string Words(Faker faker, string name) => name.Split('_')[^1] switch
    {
        "EMAIL" => faker.Internet.ExampleEmail(),
        "NAME" or "CONTACT" => faker.Name.FullName(),
        "COUNTRY" => faker.Address.CountryCode(),
        "CITY" => faker.Address.City(),
        "PHONE" => faker.Random.ReplaceNumbers("555-01##"),
        "STATUS" => faker.Random.ArrayElement(["NEW", "PAID", "SHIPPED", "CANCELLED"]),
        "CURRENCY" => faker.Random.ArrayElement(["EUR", "GBP", "JPY", "USD"]),
        "CODE" or "ID" => faker.Random.Replace("??-#####"),
        _ => faker.Commerce.Department(1),
    };
}
