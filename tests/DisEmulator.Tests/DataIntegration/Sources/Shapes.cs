using DisEmulator.DataIntegration.Sources.Shapes;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;

namespace DisEmulator.Tests.DataIntegration.Sources;

internal static class Shapes
{
    public static Layout Of(string name, byte[] content, JsonNode? dataFormat = null)
    {
        var folder = Path.Combine(Path.GetTempPath(), $"dis-emulator-shapes-{Guid.NewGuid():N}");
        using var engine = new RowEngine(folder, new RunLimits());
        return FileShape.Of(InputFile.Of(name, content), dataFormat, engine);
    }

    public static string Describe(this Layout layout) => string.Join('|', layout.Columns.Select(column => $"{column.Name} {column.Type}"));
}
