using DisEmulator.Calls;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Types;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Finds the columns of a file, read as a <c>dataFormat</c> says, with the code that reads it in a run.</summary>
internal static class FileShape
{
    private const int LongestName = 1000;

    /// <exception cref="ServiceException">It names the cause.</exception>
    public static Layout Of(InputFile file, JsonNode? dataFormat, RowEngine engine)
    {
        try
        {
            var format = FileFormat.Of(dataFormat, file.Name)
                ?? throw Errors.InvalidParameter($"dataFormat.type is required, since the name {file.Name} does not tell the file's format.");
            var layout = FileLayout.Of(file, format, engine);
            return HasLongName(new StructType(layout.Columns), 0)
                ? throw file.Unreadable(format, $"the name of a column has more than {LongestName} characters")
                : new Layout([.. layout.Columns.Select(Column.Of)], layout.Doubt);
        }
        catch (RowsException e)
        {
            throw e.IsUnsupported ? Errors.NotImplemented(e.Message) : Errors.InvalidParameter(e.Message);
        }
    }

    // A nested column's key repeats the names above it, so these count together.
    private static bool HasLongName(DataType type, int above) => above > LongestName || type switch
    {
        StructType record => record.Fields.Any(field => HasLongName(field.Type, above + field.Name.Length)),
        ArrayType array => HasLongName(array.Element, above),
        MapType map => HasLongName(map.Key, above) || HasLongName(map.Value, above),
        _ => false,
    };
}
