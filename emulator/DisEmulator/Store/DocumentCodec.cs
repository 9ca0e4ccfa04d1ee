using System.Runtime.InteropServices;
using System.Text.Json;
using DisEmulator.Wire;

namespace DisEmulator.Store;

/// <summary>A document as one line of JSON: the stored format, in the database and in snapshots.</summary>
internal static class DocumentCodec
{
    /// <summary>Raise it, with a migration, whenever an older release could not read what this one writes.</summary>
    public const int FormatVersion = 2;

    public static byte[] Encode(Document document) => JsonText.Write(writer =>
    {
        writer.WriteStartObject();
        writer.WriteString("kind"u8, document.Kind);
        writer.WriteString("scope"u8, document.Scope);
        writer.WriteString("key"u8, document.Key);
        writer.WriteString("tenancy"u8, document.TenancyId);
        WriteUnlessEmpty(writer, "parent"u8, document.Parent);
        WriteUnlessEmpty(writer, "name"u8, document.Name);
        WriteUnlessEmpty(writer, "identifier"u8, document.Identifier);
        WriteUnlessEmpty(writer, "type"u8, document.Type);
        WriteUnlessEmpty(writer, "state"u8, document.State);
        WriteUnlessEmpty(writer, "createdBy"u8, document.CreatedBy);
        writer.WriteNumber("sequence"u8, document.Sequence);
        writer.WriteString("etag"u8, document.Etag);
        writer.WriteString("created"u8, document.Created);
        writer.WriteString("updated"u8, document.Updated);
        writer.WritePropertyName("json"u8);
        writer.WriteRawValue(document.Json.Span, skipInputValidation: true);
        if (!document.Hidden.IsEmpty)
        {
            writer.WritePropertyName("hidden"u8);
            writer.WriteRawValue(document.Hidden.Span, skipInputValidation: true);
        }

        writer.WriteEndObject();
    });

    /// <summary>Reads a document. Its JSON is copied out, since the rest of the line would take half as much memory again.</summary>
    /// <param name="line">What <see cref="Encode"/> gave.</param>
    /// <param name="shared">Strings seen so far, so that the many documents of one scope share its name.</param>
    /// <exception cref="InvalidDataException">It is not a document.</exception>
    public static Document Decode(ReadOnlyMemory<byte> line, HashSet<string> shared)
    {
        try
        {
            using var parsed = JsonDocument.Parse(line, JsonText.StoredOptions);
            var root = parsed.RootElement;
            return new Document
            {
                Kind = Share(root.GetProperty("kind"u8).GetString()!),
                Scope = Share(root.GetProperty("scope"u8).GetString()!),
                Key = root.GetProperty("key"u8).GetString() ?? throw new FormatException("The key is null."),
                TenancyId = Share(root.GetProperty("tenancy"u8).GetString()!),
                Parent = Share(Optional(root, "parent"u8)),
                Name = Optional(root, "name"u8),
                Identifier = Optional(root, "identifier"u8),
                Type = Share(Optional(root, "type"u8)),
                State = Share(Optional(root, "state"u8)),
                CreatedBy = Share(Optional(root, "createdBy"u8)),
                Sequence = root.GetProperty("sequence"u8).GetInt64(),
                Etag = Optional(root, "etag"u8),
                Created = root.GetProperty("created"u8).GetDateTimeOffset(),
                Updated = root.GetProperty("updated"u8).GetDateTimeOffset(),
                Json = CopyOf(root.GetProperty("json"u8)),
                Hidden = root.TryGetProperty("hidden"u8, out var hidden) ? CopyOf(hidden) : default(ReadOnlyMemory<byte>),
            };
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException($"A stored object cannot be read: {e.Message}", e);
        }

        string Share(string? text) =>
            shared.TryGetValue(text ?? throw new FormatException("A field is null."), out var known) ? known : shared.Add(text) ? text : "";
    }

    private static void WriteUnlessEmpty(Utf8JsonWriter writer, ReadOnlySpan<byte> name, string value)
    {
        if (value.Length > 0)
        {
            writer.WriteString(name, value);
        }
    }

    private static string Optional(JsonElement root, ReadOnlySpan<byte> name) =>
        root.TryGetProperty(name, out var value) ? value.GetString() ?? "" : "";

    private static byte[] CopyOf(JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? JsonMarshal.GetRawUtf8Value(element).ToArray() : throw new FormatException("Its JSON is not an object.");
}
