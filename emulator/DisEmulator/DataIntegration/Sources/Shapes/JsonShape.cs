using System.Text;
using System.Text.Json;

namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Infers the columns of a JSON file: an array of objects, an object a line, or one object. It reads tokens, so a sample may end anywhere.</summary>
internal static class JsonShape
{
    private static readonly JsonReaderOptions _options = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="InvalidDataException">The file is not JSON, or holds no records.</exception>
    public static IReadOnlyList<Column> Infer(Sample sample)
    {
        var record = new Column("");
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(sample.Text), isFinalBlock: !sample.IsCut, new JsonReaderState(_options));
        try
        {
            if (!string.IsNullOrWhiteSpace(sample.Text))
            {
                Read(ref reader, record);
            }
        }
        catch (JsonException e)
        {
            var cause = e.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new InvalidDataException($"line {e.LineNumber + 1} is not valid JSON: {cause}", e);
        }
        catch (InvalidOperationException e)
        {
            throw new InvalidDataException("the name of a member holds half of a surrogate pair", e);
        }

        return record.Inner.Count > 0 ? [.. record.Inner.Values] : throw new InvalidDataException("it holds no object with a member");
    }

    private static void Read(ref Utf8JsonReader reader, Column record)
    {
        var open = new Stack<(Column Column, bool IsArray)>();
        var (member, count) = ("", 0);
        while (reader.Read())
        {
            var token = reader.TokenType;
            if (token == JsonTokenType.PropertyName)
            {
                member = reader.GetString()!;
            }
            else if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                open.TryPop(out _);
            }
            else if (open.Count == 0)
            {
                OpenRecord(ref reader, open, record);
            }
            else if (open.Count > Column.MaxDepth)
            {
                throw Column.TooDeep();
            }
            else
            {
                var (outer, isArray) = open.Peek();
                var name = isArray ? "" : member;
                if (!outer.Inner.TryGetValue(name, out var column))
                {
                    outer.Inner[name] = column = ++count <= Column.MaxCount
                        ? new Column(name)
                        : throw Column.TooMany();
                }

                column.Saw(TypeOf(token));
                if (token is JsonTokenType.StartObject or JsonTokenType.StartArray)
                {
                    open.Push((column, token == JsonTokenType.StartArray));
                }
            }
        }
    }

    private static void OpenRecord(ref Utf8JsonReader reader, Stack<(Column, bool)> open, Column record)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            open.Push((record, false));
        }
        else if (reader.TokenType != JsonTokenType.Null && (reader.TokenType != JsonTokenType.StartArray || reader.CurrentDepth > 0))
        {
            throw new InvalidDataException("its records must be objects, in an array or one on each line");
        }
    }

    private static string? TypeOf(JsonTokenType token) => token switch
    {
        JsonTokenType.StartObject => Column.Composite,
        JsonTokenType.StartArray => Column.Array,
        JsonTokenType.Number => Column.Number,
        JsonTokenType.True or JsonTokenType.False => Column.Boolean,
        JsonTokenType.String => Column.Text,
        _ => null,
    };
}
