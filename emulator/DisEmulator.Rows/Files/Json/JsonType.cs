using System.Text.Json;

namespace DisEmulator.Rows.Files.Json;

/// <summary>The type that Spark infers from JSON values: members in the order of their names, and text wherever values disagree.</summary>
internal sealed class JsonType
{
    private readonly Dictionary<string, JsonType> _members = [];
    private JsonType? _element;
    private DataType _scalar = DataType.Null;
    private bool _isObject;
    private int _count;

    /// <summary>The columns of the records that were added.</summary>
    /// <exception cref="InvalidDataException">There are none, or two have one name.</exception>
    public IReadOnlyList<StructField> Columns => (Result() as StructType)?.Fields ?? throw new InvalidDataException("it holds no object with a member");

    /// <summary>Adds the record at whose start the reader stands.</summary>
    /// <returns>False if the text ends inside it.</returns>
    public bool AddRecord(ref Utf8JsonReader reader) => reader.TokenType == JsonTokenType.StartObject
        ? Add(ref reader, this, 0)
        : throw new InvalidDataException("its records must be objects, in an array or one on each line");

    private static DataType NumberType(ref Utf8JsonReader reader) => reader.TryGetInt64(out _) ? DataType.Long
        : reader.ValueSpan.TrimStart((byte)'-') is { Length: <= DecimalType.MaxPrecision } digits && !digits.ContainsAny(".eE"u8) ? new DecimalType(digits.Length, 0)
        : DataType.Double;

    private bool Add(ref Utf8JsonReader reader, JsonType record, int depth)
    {
        if (depth > FileLayout.MaxDepth)
        {
            throw FileLayout.TooDeep();
        }

        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                _isObject = true;
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName && Member(ref reader, record) is var member)
                {
                    if (!reader.Read() || !member.Add(ref reader, record, depth + 1))
                    {
                        return false;
                    }
                }

                return reader.TokenType == JsonTokenType.EndObject;
            case JsonTokenType.StartArray:
                _element ??= new JsonType();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    if (!_element.Add(ref reader, record, depth + 1))
                    {
                        return false;
                    }
                }

                return reader.TokenType == JsonTokenType.EndArray;
            default:
                var type = reader.TokenType switch
                {
                    JsonTokenType.Number => NumberType(ref reader),
                    JsonTokenType.True or JsonTokenType.False => DataType.Boolean,
                    JsonTokenType.String => DataType.String,
                    _ => DataType.Null,
                };
                _scalar = ReferenceEquals(type, _scalar) ? type : Widening.Common(_scalar, type) ?? DataType.String;
                return true;
        }
    }

    private JsonType Member(ref Utf8JsonReader reader, JsonType record)
    {
        Span<char> name = reader.ValueSpan.Length <= 256 ? stackalloc char[256] : new char[reader.ValueSpan.Length];
        name = name[..reader.CopyString(name)];
        return _members.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var member) ? member
            : ++record._count > FileLayout.MaxColumns ? throw FileLayout.TooMany()
            : name.IsEmpty || name.Contains('\0') ? throw new InvalidDataException("the name of a member is empty or holds a zero character")
            : _members[name.ToString()] = new JsonType();
    }

    /// <summary>Null for an object without members, which Spark leaves out.</summary>
    private DataType? Result() => (_isObject, _element, _scalar == DataType.Null) switch
    {
        (true, null, true) => _members.OrderBy(member => member.Key, StringComparer.Ordinal)
            .Select(member => member.Value.Result() is { } type ? new StructField(member.Key, type) : null).OfType<StructField>().ToList() is [_, ..] fields
            ? FileLayout.StructOf(fields)
            : null,
        (false, { } element, true) => element.Result() is { } type ? new ArrayType(type) : null,
        (false, null, false) => _scalar,
        _ => DataType.String,
    };
}
