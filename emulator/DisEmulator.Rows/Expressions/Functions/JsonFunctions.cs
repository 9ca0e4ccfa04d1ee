using System.Text.RegularExpressions;
using DisEmulator.Rows.Expressions.Managed;
using DisEmulator.Rows.Expressions.Syntax;
using static DisEmulator.Rows.Expressions.Lambdas;

namespace DisEmulator.Rows.Expressions.Functions;

internal static partial class JsonFunctions
{
    public static readonly Function[] All =
    [
        new("SCHEMA_OF_JSON", 1, 1, call => ManagedFunctions.SchemaOfJson.Call(call.Text(0))),
        new("FROM_JSON", 2, 2, call => FromJson(call.Text(0), call.ConstantText(1))),
        new("TO_JSON", 1, 1, call => ToJson(call.Checked(0, value => value.Type.IsNested ? value : throw Casts.Mismatch(value, "a struct, an array or a map")))),
        new("GET_JSON_OBJECT", 2, 2, Find),
        new("JSON_PATH", 2, 2, Find),
    ];

    public static SqlValue FromJson(SqlValue text, string schema)
    {
        try
        {
            var type = TypeReader.ReadSchema(schema);
            var fitted = type.IsNested ? ManagedFunctions.FitJson.Call(text, SqlValue.Text(schema)) : throw new ExpressionException("expected a struct, an array or a map");
            return SqlValue.As($"CAST({fitted} AS JSON)", type);
        }
        catch (ExpressionException e) when (!e.IsUnsupported)
        {
            throw new ExpressionException($"the schema {Excerpt.Quote(schema)} cannot be read: {e.Message}");
        }
    }

    /// <summary>A value of any type as JSON. It is NULL for NULL, and a struct leaves out its members that are.</summary>
    public static SqlValue ToJson(SqlValue value) => value.Type switch
    {
        StructType type => Structs.From(value, members => Text(
            $"'{{' || concat_ws(',', {string.Join(", ", type.Fields.Zip(members, (field, member) => $"{Quoted(SqlValue.Text(field.Name))} || ':' || {ToJson(member)}"))}) || '}}'")),
        ArrayType => TextCasts.Joined("[", Transform(value, OrNull), ",", "]"),
        MapType => TextCasts.Joined("{", Transform(Entries(value), entry => Text($"{Quoted(Structs.Member(entry, "key"))} || ':' || {OrNull(Structs.Member(entry, "value"))}")), ",", "}"),
        FloatingType => Let(value, known => Text($"CASE WHEN isfinite({known}) THEN {Casts.To(known, DataType.String)} ELSE {Quoted(known)} END")),
        var type when type == DataType.Timestamp => Quoted(Text($"strftime({value}, '%Y-%m-%dT%H:%M:%S.%gZ')")),
        var type when type == DataType.Binary => Quoted(Text($"base64({value})")),
        var type when type == DataType.String || type == DataType.Date => Quoted(value),
        _ => Casts.To(value, DataType.String),
    };

    private static SqlValue Text(string sql) => new($"({sql})", DataType.String);

    private static SqlValue Quoted(SqlValue value) => SqlValue.As($"to_json({Casts.To(value, DataType.String)})", DataType.String);

    private static SqlValue OrNull(SqlValue value) => Text($"COALESCE({ToJson(value)}, 'null')");

    private static SqlValue Find(Invocation call) => call.Text(1).Literal is { } path && PlainPath().IsMatch(path)
        ? Let(call.Text(0), text => Find($"CASE WHEN json_valid({text}) THEN {text} END, {SqlText.Literal(path)}", isElement: path.EndsWith(']')))
        : throw ExpressionException.Unsupported("a JSON path other than a constant of members and indexes, such as $.a[0].b");

    // Spark gives NULL for a member that is null, but the word for such an element.
    private static SqlValue Find(string arguments, bool isElement) =>
        Text(isElement ? $"COALESCE(json_extract_string({arguments}), CAST(json_extract({arguments}) AS VARCHAR))" : $"json_extract_string({arguments})");

    [GeneratedRegex(@"^\$(?:\.[-\w]+|\[[0-9]{1,9}\])*\z")]
    private static partial Regex PlainPath();
}
