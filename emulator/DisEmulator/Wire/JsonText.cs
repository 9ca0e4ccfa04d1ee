using System.Buffers;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace DisEmulator.Wire;

/// <summary>Reads and writes JSON as UTF-8, with the same limits and escapes everywhere.</summary>
internal static class JsonText
{
    public const int MaxRequestDepth = 100;

    // Room for a request's JSON inside other objects, as when references are expanded.
    private const int MaxStoredDepth = 1000;

    private const int LargestKeptBuffer = 128 * 1024;

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? _idleBuffer;

    public static JsonDocumentOptions StoredOptions => new() { MaxDepth = MaxStoredDepth };

    // Answers are JSON with nosniff and never part of a page, so text needs no escapes for HTML.
    public static JsonWriterOptions WriterOptions => new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = MaxStoredDepth,
    };

    public static JsonObject ParseObject(ReadOnlySpan<byte> stored) => JsonNode.Parse(stored, documentOptions: StoredOptions)!.AsObject();

    /// <summary>Parses JSON from outside, so that every later read of it succeeds.</summary>
    /// <exception cref="JsonException">It is not one well-formed object within the limits.</exception>
    public static JsonObject ParseUntrusted(ReadOnlySpan<byte> text, int maxDepth = MaxRequestDepth)
    {
        text = text.StartsWith("\uFEFF"u8) ? text[3..] : text;
        if (!Utf8.IsValid(text))
        {
            throw new JsonException("It is not UTF-8.");
        }

        CheckEscapes(text, maxDepth);
        var options = new JsonDocumentOptions { MaxDepth = maxDepth, AllowDuplicateProperties = false };
        return JsonNode.Parse(text, documentOptions: options) as JsonObject ?? throw new JsonException("It is not an object.");
    }

    public static byte[] Write(Action<Utf8JsonWriter> write)
    {
        // Taken away while in use, since one write may make another.
        var buffer = _idleBuffer ?? new ArrayBufferWriter<byte>(4096);
        _idleBuffer = null;
        buffer.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(buffer, WriterOptions))
        {
            write(writer);
        }

        _idleBuffer = buffer.Capacity <= LargestKeptBuffer ? buffer : null;
        return buffer.WrittenSpan.ToArray();
    }

    public static byte[] ToUtf8(this JsonNode node) => Write(writer => node.WriteTo(writer));

    /// <summary>As the service writes a time: UTC, to the millisecond.</summary>
    public static string ToWire(this DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    // Half a surrogate pair parses, and would throw only when the string is first used.
    private static void CheckEscapes(ReadOnlySpan<byte> text, int maxDepth)
    {
        if (text.IndexOf("\\u"u8) < 0)
        {
            return;
        }

        var reader = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = maxDepth });
        while (reader.Read())
        {
            try
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
            catch (InvalidOperationException)
            {
                throw new JsonException($"The string at byte {reader.TokenStartIndex} holds half of a surrogate pair.");
            }
        }
    }
}
