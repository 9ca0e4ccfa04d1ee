using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>Cuts a stored object down to what a list shows of it.</summary>
internal static class Summaries
{
    // Longer than any declared member's name, even with every character escaped.
    private const int LongestName = 512;

    /// <summary>Writes <c>key</c> and the top-level members that the item's model, or its subtype, declares.</summary>
    public static void Write(Utf8JsonWriter writer, ReadOnlySpan<byte> storedJson, Model item)
    {
        var model = item.Discriminator is { } discriminator ? item.Concrete(FindText(storedJson, discriminator)) : item;
        Span<char> buffer = stackalloc char[LongestName];
        var reader = Open(storedJson);
        writer.WriteStartObject();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            ReadOnlySpan<char> name = reader.ValueSpan.Length <= LongestName ? buffer[..reader.CopyString(buffer)] : [];
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            if (name is "key" || model.HasMember(name))
            {
                writer.WritePropertyName(name);
                writer.WriteRawValue(storedJson[start..(int)reader.BytesConsumed], skipInputValidation: true);
            }
        }

        writer.WriteEndObject();
    }

    private static string? FindText(ReadOnlySpan<byte> json, string member)
    {
        var reader = Open(json);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var found = reader.ValueTextEquals(member);
            reader.Read();
            if (found && reader.TokenType == JsonTokenType.String)
            {
                return reader.GetString();
            }

            reader.Skip();
        }

        return null;
    }

    // Nesting was limited when the object was stored, and this reader does not recurse.
    private static Utf8JsonReader Open(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = int.MaxValue });
        reader.Read();
        return reader;
    }
}
