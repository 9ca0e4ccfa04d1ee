using System.Text;
using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>JSON values one after another, as a shell's loop writes them into one file.</summary>
internal static class JsonSequence
{
    private const int MaxDepth = 256;

    public static JsonReaderOptions Lenient { get; } =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowMultipleValues = true, MaxDepth = MaxDepth };

    /// <summary>The bytes for <see cref="Parse"/>, in which every character keeps its place.</summary>
    public static byte[] ToUtf8(string text) =>
        // The JSON reader counts only LF as a line's end. Joined files keep their byte-order marks.
        Encoding.UTF8.GetBytes(text.Replace("\r\n", " \n").Replace('\r', '\n').Replace("\n\uFEFF", "\n ").Replace("\uFEFF{", " {").Replace("\uFEFF[", " [").Replace("\uFEFF\n", " \n"));

    /// <summary>Each value refers to these very bytes, so its place in them can be found.</summary>
    /// <exception cref="JsonException">The bytes are not JSON.</exception>
    public static List<JsonElement> Parse(byte[] utf8)
    {
        var reader = new Utf8JsonReader(utf8, Lenient);
        var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth };
        List<JsonElement> values = [];
        while (reader.Read())
        {
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            values.Add(JsonDocument.Parse(utf8.AsMemory(start..(int)reader.BytesConsumed), options).RootElement);
        }

        return values;
    }

    public static StatementFileError Describe(LineIndex lines, JsonException malformed)
    {
        var number = Math.Min((int)malformed.LineNumber.GetValueOrDefault() + 1, lines.Count);
        var line = lines.Line(number);
        var bytes = Encoding.UTF8.GetBytes(line.ToString());
        var column = Encoding.UTF8.GetCharCount(bytes, 0, Math.Min(bytes.Length, (int)malformed.BytePositionInLine.GetValueOrDefault()));
        var cause = column < line.Length && !char.IsAscii(line[column])
            ? $"unexpected character U+{(int)line[column]:X4}; JSON needs plain quotes and blanks"
            : malformed.Message.Split(" LineNumber:")[0].TrimEnd('.');
        return new StatementFileError(new LinePosition(number, column + 1), $"invalid JSON: {cause}");
    }
}
