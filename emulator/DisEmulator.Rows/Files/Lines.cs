using System.Text;

namespace DisEmulator.Rows.Files;

/// <summary>The lines of a text file, unpacked and decoded, with any line ends and without a byte-order mark.</summary>
/// <remarks>Its faults are <see cref="InvalidDataException"/>s.</remarks>
internal sealed class Lines : IDisposable
{
    public const int Longest = 16 * 1024 * 1024;

    private const int Chunk = 16 * 1024;

    private readonly Stream _content;
    private readonly Decoder _decoder;
    private readonly byte[] _bytes = new byte[Chunk];
    private char[] _letters = new char[3 * Chunk];
    private int _start;
    private int _end;
    private bool _isAtEnd;
    private bool _isAfterReturn;

    public Lines(InputFile file, FileFormat format)
    {
        _content = Codecs.Unpack(file, format.Codec);
        try
        {
            var count = _content.ReadAtLeast(_bytes, Chunk, throwOnEndOfStream: false);
            Encoding = Encodings.ForReading(format.Encoding, _bytes.AsSpan(0, count));
            _decoder = Encoding.GetDecoder();
            Decode(count);
            _start = _end - _letters.AsSpan(0, _end).TrimStart('\uFEFF').Length;
        }
        catch
        {
            _content.Dispose();
            throw;
        }
    }

    public Encoding Encoding { get; }

    /// <summary>Whether the file's own bytes are UTF-8.</summary>
    public bool IsPlain => _content.CanSeek && Encoding.CodePage == Encodings.Utf8;

    /// <summary>Of the last line that was read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>How many letters have been read.</summary>
    public long Letters { get; private set; }

    /// <summary>Spark skips such a line.</summary>
    public static bool IsBlank(ReadOnlySpan<char> line) => !line.ContainsAnyExceptInRange('\0', ' ');

    /// <param name="line">Good until the next call.</param>
    /// <param name="most">A longer line is given in pieces if this is set, and is refused if not.</param>
    public bool TryRead(out ReadOnlySpan<char> line, int? most = null)
    {
        var searched = 0;
        while (true)
        {
            if (_isAfterReturn && _start < _end)
            {
                (_start, _isAfterReturn) = (_start + (_letters[_start] == '\n' ? 1 : 0), false);
            }

            line = _letters.AsSpan(_start, _end - _start);
            var length = line[searched..].IndexOfAny('\n', '\r') is >= 0 and var found ? searched + found : -1;
            if (length >= 0 || _isAtEnd || line.Length > most)
            {
                _isAfterReturn = length >= 0 && line[length] == '\r';
                _start = length >= 0 ? _start + length + 1 : _end;
                line = length >= 0 ? line[..length] : line;
                (Number, Letters) = (Number + 1, Letters + line.Length + 1);
                return line.Contains(Encodings.Undecodable)
                    ? throw new InvalidDataException($"line {Number} is not {Encoding.WebName} text; name the file's encoding in formatAttribute.encoding")
                    : length >= 0 || !line.IsEmpty;
            }

            searched = line.Length <= Longest ? line.Length : throw new InvalidDataException($"line {Number + 1} is longer than the emulator's limit of 16 MB");
            Decode(_content.Read(_bytes, 0, Chunk));
        }
    }

    public void Dispose() => _content.Dispose();

    private void Decode(int count)
    {
        var kept = _end - _start;
        if (_letters.Length - _end < Chunk + 8)
        {
            var roomy = 2 * kept + Chunk + 8 > _letters.Length ? new char[2 * (kept + Chunk)] : _letters;
            Array.Copy(_letters, _start, roomy, 0, kept);
            (_letters, _start, _end) = (roomy, 0, kept);
        }

        _isAtEnd = count == 0;
        _end += _decoder.GetChars(_bytes.AsSpan(0, count), _letters.AsSpan(_end), flush: _isAtEnd);
    }
}
