using System.Text;
using System.Text.Json;
using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files.Json;

/// <summary>Reads JSON as Spark does: each line is an object, or an array of objects.</summary>
internal static class JsonFiles
{
    private const int SampleLetters = 1024 * 1024;
    private const string NotLines = "a run reads JSON lines, where each record stands on one line";

    /// <summary>From the start of the file, which may here be any JSON that holds records.</summary>
    /// <exception cref="InvalidDataException">It is not JSON, or holds no records.</exception>
    public static FileLayout LayoutOf(InputFile file, FileFormat format)
    {
        using var lines = format.Sample is { } sample ? new Lines(InputFile.Of("", sample), format with { Codec = null }) : new Lines(file, format);
        var (text, firstLine) = (new StringBuilder(), (string?)null);
        while (text.Length < SampleLetters && lines.TryRead(out var line, most: SampleLetters))
        {
            text.Append(line).Append(line.Length > SampleLetters ? "" : "\n");
            firstLine ??= Lines.IsBlank(line) ? null : line.TrimEnd().ToString();
        }

        var type = new JsonType();
        var options = new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text.ToString()), isFinalBlock: text.Length < SampleLetters, new JsonReaderState(options));
        try
        {
            while (firstLine is not null && NextRecord(ref reader))
            {
                if (!type.AddRecord(ref reader))
                {
                    break;
                }
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            throw Malformed(e, (e as JsonException)?.LineNumber + 1);
        }

        return new FileLayout(type.Columns, format.Sample is null && firstLine is { Length: <= SampleLetters } and [.., not ('}' or ']')] ? NotLines : null);
    }

    /// <exception cref="RowsException">It names the file and the cause.</exception>
    public static FileRows Read(Session session, IReadOnlyList<InputFile[]> groups, FileFormat format)
    {
        var (type, longest, first) = (new JsonType(), 0L, groups[0][0]);
        var paths = groups.Select(group =>
        {
            var path = session.NewFile();
            using var output = File.Create(path, 64 * 1024);
            longest = Math.Max(longest, group.Max(file => file.Reading(format, () => Copy(session, file, format, type, output))));
            return path;
        }).ToList();
        var columns = first.Reading(format, () => format.Sample is null ? type.Columns : LayoutOf(first, format).Columns);
        return new FileRows(columns, paths.ConvertAll(path => Select(path, columns, longest)));
    }

    /// <summary>The query for a file with one object on each line. A value that does not fit its column is NULL.</summary>
    public static string Select(string path, IEnumerable<StructField> columns, long longestLine) =>
        $"SELECT * FROM read_json({Session.Listing([path])}, format = 'newline_delimited', records = true, compression = 'uncompressed', ignore_errors = true, "
        + $"maximum_object_size = {longestLine + 1024 * 1024}, "
        + $"columns = {{{string.Join(", ", columns.Select(column => $"{SqlText.Identifier(column.Name)}: {SqlText.Literal(column.Type.Sql)}"))}}})";

    /// <summary>Steps over the brackets around records.</summary>
    private static bool NextRecord(ref Utf8JsonReader reader)
    {
        while (reader.Read())
        {
            if (reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.Null) && (reader.TokenType != JsonTokenType.StartArray || reader.CurrentDepth > 0))
            {
                return true;
            }
        }

        return false;
    }

    private static long Copy(Session session, InputFile file, FileFormat format, JsonType type, Stream output)
    {
        using var lines = new Lines(file, format);
        var (bytes, longest) = (Array.Empty<byte>(), 0);
        while (lines.TryRead(out var line))
        {
            session.Check();
            bytes = bytes.Length < 3 * line.Length ? new byte[4 * line.Length] : bytes;
            var reader = new Utf8JsonReader(bytes.AsSpan(0, Encoding.UTF8.GetBytes(line, bytes)));
            try
            {
                while (!Lines.IsBlank(line) && NextRecord(ref reader))
                {
                    var start = (int)reader.TokenStartIndex;
                    type.AddRecord(ref reader);
                    var record = bytes.AsSpan(start..(int)reader.BytesConsumed);
                    RequireWholeLetters(record);
                    output.Write(record);
                    output.WriteByte((byte)'\n');
                    longest = Math.Max(longest, record.Length);
                }
            }
            catch (Exception e) when (e is JsonException or InvalidOperationException)
            {
                throw Malformed(e, lines.Number, line.TrimEnd() is [.., not ('}' or ']')] ? $"; {NotLines}" : "");
            }
        }

        return longest;
    }

    // DuckDB would take the whole record for NULL.
    private static void RequireWholeLetters(ReadOnlySpan<byte> record)
    {
        if (record.IndexOf(@"\ud"u8) < 0 && record.IndexOf(@"\uD"u8) < 0)
        {
            return;
        }

        for (var reader = new Utf8JsonReader(record); reader.Read();)
        {
            _ = reader is { TokenType: JsonTokenType.String, ValueIsEscaped: true } ? reader.GetString() : null;
        }
    }

    private static InvalidDataException Malformed(Exception failure, long? line, string advice = "") => new(
        $"{(line is null ? "it" : $"line {line}")} is not valid JSON: "
        + (failure is JsonException ? failure.Message.Split(" LineNumber:")[0].TrimEnd('.') : "a text holds half of a surrogate pair") + advice);
}
