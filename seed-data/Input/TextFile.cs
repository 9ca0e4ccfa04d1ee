using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace DisEmulator.SeedData;

/// <summary>
/// The one place that turns a user's text file into a string: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
/// and with any line ends, which all become <c>\n</c>. A legacy code page cannot be told from another, so it is refused.
/// </summary>
internal static class TextFile
{
    public const int MaxBytes = 16 * 1024 * 1024;

    /// <exception cref="ScenarioException">The file cannot be read, is too large, or is not Unicode text.</exception>
    public static string Read(string path, int maxBytes = MaxBytes)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return Read(stream, path, maxBytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ScenarioException(new Place(path, 0, 0), e switch
            {
                _ when Directory.Exists(path) => "this is a directory, not a file",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => "permission to read the file was denied",
                _ => $"the file cannot be read: {e.Message}",
            });
        }
    }

    /// <summary>Reads to the end of a stream whose length may be unknown, such as a pipe.</summary>
    public static string Read(Stream stream, string fileName, int maxBytes = MaxBytes)
    {
        using var content = new MemoryStream();
        Span<byte> chunk = stackalloc byte[16 * 1024];
        while (content.Length <= maxBytes && stream.Read(chunk) is > 0 and var count)
        {
            content.Write(chunk[..count]);
        }

        return Decode(content.GetBuffer().AsSpan(0, (int)content.Length), fileName, maxBytes);
    }

    /// <exception cref="ScenarioException">The bytes are too many, or are not Unicode text.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes, string fileName, int maxBytes = MaxBytes)
    {
        if (bytes.Length > maxBytes)
        {
            throw new ScenarioException(new Place(fileName, 0, 0), $"the file is larger than the limit of {maxBytes:N0} bytes");
        }

        var (width, bigEndian) = Detect(bytes);
        var text = new StringBuilder(bytes.Length / width);
        Span<char> units = stackalloc char[2];
        while (!bytes.IsEmpty)
        {
            var length = NextRune(bytes, width, bigEndian, out var rune);
            if (length == 0 || rune.Value == 0)
            {
                throw new ScenarioException(End(Normalize(text.ToString()), fileName), Complaint(bytes[0], width, length > 0));
            }

            text.Append(units[..rune.EncodeToUtf16(units)]);
            bytes = bytes[length..];
        }

        return Normalize(text.ToString());
    }

    /// <summary>For text that is already decoded: drops byte-order marks and a DOS end-of-file mark, and unifies line ends.</summary>
    public static string Normalize(string text) => text
        .TrimStart('\uFEFF')
        .TrimEnd('\u001A')
        .Replace("\r\r\n", "\n", StringComparison.Ordinal)
        .Replace("\r\n", "\n", StringComparison.Ordinal)
        .Replace('\r', '\n');

    private static (int Width, bool BigEndian) Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [_, _, 0, 0, ..] => (4, false),
        [0, 0, _, _, ..] => (4, true),
        [0xFF, 0xFE, ..] => (2, false),
        [0xFE, 0xFF, ..] => (2, true),
        _ => DetectUnmarkedUtf16(bytes[..Math.Min(bytes.Length, 1024)]),
    };

    // UTF-8 text holds no zero bytes, while in UTF-16 each blank, line end and Latin letter has one, all on the same side.
    private static (int Width, bool BigEndian) DetectUnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return Math.Max(zeros[0], zeros[1]) * 8 > start.Length ? (2, zeros[0] > zeros[1]) : (1, false);
    }

    // Returns how many bytes the character took, or 0 if they are not valid.
    private static int NextRune(ReadOnlySpan<byte> bytes, int width, bool bigEndian, out Rune rune)
    {
        rune = default;
        if (width == 1)
        {
            return Rune.DecodeFromUtf8(bytes, out rune, out var length) == OperationStatus.Done ? length : 0;
        }

        if (bytes.Length < width)
        {
            return 0;
        }

        if (width == 4)
        {
            var value = bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            return Rune.TryCreate(value, out rune) ? 4 : 0;
        }

        var first = Unit(bytes, bigEndian);
        return Rune.TryCreate(first, out rune) ? 2 : bytes.Length >= 4 && Rune.TryCreate(first, Unit(bytes[2..], bigEndian), out rune) ? 4 : 0;
    }

    private static char Unit(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        (char)(bigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes) : BinaryPrimitives.ReadUInt16LittleEndian(bytes));

    private static Place End(string text, string fileName) =>
        new(fileName, text.AsSpan().Count('\n') + 1, text.Length - text.LastIndexOf('\n'));

    private static string Complaint(byte first, int width, bool isZero) => (width, isZero) switch
    {
        (_, true) => "this is not a text file: it holds a zero byte",
        (1, _) => $"byte 0x{first:X2} is not UTF-8; the file seems to be in a legacy code page such as Windows-1252, so save it as UTF-8",
        _ => $"the file starts as UTF-{width * 8} but is damaged or cut short here; save it again as UTF-8",
    };
}
