using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Expressions;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Files.Json;

/// <summary>SQL that gives a row as the line that Spark writes, where a member that is NULL is left out.</summary>
/// <param name="timestamp">Gives the SQL for a timestamp's text.</param>
internal sealed class JsonOutput(Func<string, string> timestamp)
{
    public string Line(Relation rows) => Object(rows.Columns.Select((column, index) => (column, Queries.Column(index))), 0);

    private static string Quoted(string text) => $"CAST(to_json({text}) AS VARCHAR)";

    private static string AsText(string sql, DataType type) => Casts.To(new SqlValue(sql, type), DataType.String).Sql;

    private static string Listed(char open, string list, string item, string text, char close) =>
        $"('{open}' || CASE WHEN len({list}) = 0 THEN '' ELSE array_to_string(list_transform({list}, lambda {item}: {text}), ',') END || '{close}')";

    private string Object(IEnumerable<(StructField Field, string Sql)> members, int depth) =>
        $"('{{' || concat_ws(',', {string.Join(", ", members.Select(member => $"{Quoted(SqlText.Literal(member.Field.Name))} || ':' || {Value(member.Sql, member.Field.Type, depth)}"))}) || '}}')";

    /// <summary>NULL for NULL.</summary>
    private string Value(string sql, DataType type, int depth)
    {
        var item = $"item{depth}";
        string OrNull(string part, DataType partType) => $"coalesce({Value(part, partType, depth + 1)}, 'null')";
        return type switch
        {
            StructType record =>
                $"CASE WHEN {sql} IS NOT NULL THEN {Object(record.Fields.Select((field, index) => (field, $"struct_extract_at({sql}, {index + 1})")), depth)} END",
            ArrayType array => Listed('[', sql, item, OrNull(item, array.Element), ']'),
            MapType map => Listed('{', $"map_entries({sql})", item, $"{Quoted(AsText($"{item}.key", map.Key))} || ':' || {OrNull($"{item}.value", map.Value)}", '}'),
            FloatingType => $"CASE WHEN isfinite({sql}) THEN {AsText(sql, type)} ELSE {Quoted(AsText(sql, type))} END",
            _ when type.IsNumeric || type == DataType.Boolean => AsText(sql, type),
            _ => Quoted(type == DataType.Timestamp ? timestamp(sql) : type == DataType.Binary ? $"to_base64({sql})" : AsText(sql, type)),
        };
    }
}
