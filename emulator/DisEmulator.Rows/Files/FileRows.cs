using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files;

/// <summary>The rows of groups of files.</summary>
/// <param name="Columns">Those of all the groups.</param>
/// <param name="Selects">A query for each group, with those columns.</param>
internal sealed record FileRows(IReadOnlyList<StructField> Columns, IReadOnlyList<string> Selects)
{
    /// <summary>For formats that declare their types, where Spark fails on a file that declares others than the first.</summary>
    /// <exception cref="RowsException">A column has two types.</exception>
    public static void RequireSameTypes(InputFile file, IEnumerable<StructField> own, InputFile first, IReadOnlyList<StructField> columns, FileFormat format)
    {
        var expected = new StructType(columns);
        if (own.FirstOrDefault(column => expected.Find(column.Name) is { } known && known.Type != column.Type) is { } odd)
        {
            throw file.Unreadable(format, $"its column {odd.Name} is of the type {odd.Type}, but in {first.Name} it is {expected.Find(odd.Name)!.Type}");
        }
    }
}
