using DisEmulator.Rows.Tables;
using DisEmulator.Rows.Types;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>A column of a table or a file, or a member inside one, with the type that a run gives it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Spark's.</param>
/// <param name="NativeType">As its database declares it, such as <c>NUMBER(12,2)</c>.</param>
internal sealed record Column(string Name, DataType Type, string? NativeType = null)
{
    public static Column Of(StructField field) => new(field.Name, field.Type);

    public static Column Of(TableColumn column) => new(column.Name, column.Type, column.NativeType);
}
