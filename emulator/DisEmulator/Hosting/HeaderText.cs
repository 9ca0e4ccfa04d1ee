using System.Buffers;
using System.Text;

namespace DisEmulator.Hosting;

/// <summary>
/// The encoding of headers' values: UTF-8, in which any other byte stands as a private-use character and goes out as that byte again.
/// Python and Node.js send and read Latin-1 where Go and Java use UTF-8, and each must get back what it sent.
/// </summary>
internal sealed class HeaderText : Encoding
{
    private const int FirstStandIn = 0xF780;
    private const int Offset = FirstStandIn - 0x80;

    private static readonly HeaderText _instance = new();

    /// <summary>Null for the headers of every call, which are ASCII and so keep the server's own faster way.</summary>
    public static Encoding? For(string header) => header.Equals("Authorization", StringComparison.OrdinalIgnoreCase)
        || header is "Host" or "Date" or "x-date" or "Accept" or "Connection" or "Content-Length" or "ETag" or "X-Content-Type-Options" or "opc-request-id"
        ? null
        : _instance;

    public override int GetMaxByteCount(int charCount) => UTF8.GetMaxByteCount(charCount);

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetByteCount(char[] chars, int index, int count) => GetByteCount(chars.AsSpan(index, count));

    public override int GetByteCount(string s) => GetByteCount(s.AsSpan());

    public override int GetByteCount(ReadOnlySpan<char> chars) => Ascii.IsValid(chars) ? chars.Length : GetBytes(chars, new byte[GetMaxByteCount(chars.Length)]);

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        GetBytes(chars.AsSpan(charIndex, charCount), bytes.AsSpan(byteIndex));

    public override int GetBytes(ReadOnlySpan<char> chars, Span<byte> bytes)
    {
        var length = 0;
        while (chars.IndexOfAnyInRange((char)FirstStandIn, (char)(Offset + byte.MaxValue)) is >= 0 and var at)
        {
            length += UTF8.GetBytes(chars[..at], bytes[length..]);
            bytes[length++] = (byte)(chars[at] - Offset);
            chars = chars[(at + 1)..];
        }

        return length + UTF8.GetBytes(chars, bytes[length..]);
    }

    public override int GetCharCount(byte[] bytes, int index, int count) =>
        Ascii.IsValid(bytes.AsSpan(index, count)) ? count : GetChars(bytes, index, count, new char[count], 0);

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        Ascii.ToUtf16(bytes.AsSpan(byteIndex, byteCount), chars.AsSpan(charIndex), out var length);
        for (var rest = bytes.AsSpan(byteIndex + length, byteCount - length); !rest.IsEmpty;)
        {
            // A stand-in that was really sent is kept as its three bytes.
            var isText = Rune.DecodeFromUtf8(rest, out var rune, out var used) == OperationStatus.Done && rune.Value is < FirstStandIn or > Offset + byte.MaxValue;
            length += (isText ? rune : new Rune(Offset + rest[0])).EncodeToUtf16(chars.AsSpan(charIndex + length));
            rest = rest[(isText ? used : 1)..];
        }

        return length;
    }
}
