using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer.Archives;

/// <summary>Reads JSON files from a zip that anyone may have made. Nothing is unpacked to disk, and no size that it states is trusted.</summary>
/// <remarks>Every fault is an <see cref="InvalidDataException"/> whose message ends a sentence.</remarks>
internal sealed class BoundedZip : IDisposable
{
    public const int MaxEntries = 50_000;
    public const int MaxPackedMiB = 64;
    public const int MaxUnpackedMiB = 128;
    public const int MaxFileMiB = 16;

    /// <summary>More than a request's, since an object may embed another: a data asset its connection, a task schedule its schedule.</summary>
    private const int MaxDepth = JsonText.MaxRequestDepth + 20;

    private readonly Stream _content;
    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];
    private long _unpacked;

    /// <param name="content">It can seek, and stays open.</param>
    public BoundedZip(Stream content)
    {
        _content = content;
        if (content.Length > MaxPackedMiB << 20)
        {
            throw new InvalidDataException($"It is larger than the emulator's limit of {MaxPackedMiB} MiB.");
        }

        // The library loads a zip's whole directory at once, so that is measured first.
        if (CountEntries(content) > MaxEntries)
        {
            throw new InvalidDataException($"It has more than the emulator's limit of {MaxEntries} entries.");
        }

        try
        {
            _zip = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true);
            _ = _zip.Entries;
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw new InvalidDataException("It is not a zip file, or is cut short.", e);
        }

        foreach (var entry in _zip.Entries)
        {
            var name = Plain(entry.FullName);
            if (!_entries.TryAdd(name, entry) && !name.EndsWith('/'))
            {
                throw new InvalidDataException($"It holds {Shown(name)} twice.");
            }
        }
    }

    public IReadOnlyCollection<string> Names => _entries.Keys;

    private static ReadOnlySpan<byte> DirectoryMark => "PK\u0001\u0002"u8;

    public static string Shown(string name) => $"'{(name.Length > 300 ? string.Concat(name.EnumerateRunes().Take(300)) + "..." : name)}'";

    /// <summary>A path as tools write it, without their differences: PowerShell's backslashes, and the <c>./</c> or <c>/</c> of others.</summary>
    public static string Plain(string path) =>
        string.Join('/', path.Split('/', '\\').Where(part => part is not ("" or "."))) + (path is [.., '/' or '\\'] ? "/" : "");

    public bool Has(string name) => _entries.ContainsKey(name);

    public JsonObject ReadJson(string name)
    {
        var entry = _entries.GetValueOrDefault(name) ?? throw new InvalidDataException($"It does not hold {Shown(name)}.");
        if (entry.Length is < 0 or > MaxFileMiB << 20 || (_unpacked += entry.Length) > MaxUnpackedMiB << 20)
        {
            throw new InvalidDataException($"With {Shown(name)} it unpacks to more than the emulator's limits of {MaxFileMiB} MiB a file and {MaxUnpackedMiB} MiB in all.");
        }

        try
        {
            return JsonText.ParseUntrusted(Unpack(entry) ?? throw new InvalidDataException($"The file {Shown(name)} {FaultOf(entry)}."), MaxDepth);
        }
        catch (JsonException e)
        {
            throw new InvalidDataException($"The file {Shown(name)} is not a valid JSON object. {e.Message}", e);
        }
    }

    public void Dispose() => _zip.Dispose();

    private static bool IsDamage(Exception e) => e is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    // No more is read than the stated size. If that was a lie, the CRC shows it; the library does not check it.
    private static byte[]? Unpack(ZipArchiveEntry entry)
    {
        try
        {
            var bytes = new byte[entry.Length];
            using var packed = entry.Open();
            packed.ReadExactly(bytes);
            return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : null;
        }
        catch (Exception e) when (IsDamage(e))
        {
            return null;
        }
    }

    private string FaultOf(ZipArchiveEntry entry) => entry.IsEncrypted ? "is encrypted"
        : MethodOf(entry) is { } method ? $"is compressed with {method}, and only Deflate or no compression can be read"
        : "is damaged";

    // The library keeps an entry's method to itself, so it is read from the zip's directory. Null for those that it can unpack.
    private string? MethodOf(ZipArchiveEntry entry)
    {
        const int MethodAt = 10, CrcAt = 16;
        var bytes = new byte[_content.Length];
        _content.Position = 0;
        _content.ReadExactly(bytes);
        for (var rest = bytes.AsSpan(); rest.IndexOf(DirectoryMark) is >= 0 and var at && rest.Length >= at + CrcAt + sizeof(uint); rest = rest[(at + 1)..])
        {
            if (BinaryPrimitives.ReadUInt32LittleEndian(rest[(at + CrcAt)..]) == entry.Crc32)
            {
                return BinaryPrimitives.ReadUInt16LittleEndian(rest[(at + MethodAt)..]) switch
                {
                    0 or 8 or 9 => null,
                    12 => "bzip2",
                    14 => "LZMA",
                    93 => "Zstandard",
                    95 => "XZ",
                    98 => "PPMd",
                    var other => $"the method {other}",
                };
            }
        }

        return null;
    }

    private static int CountEntries(Stream content)
    {
        var (buffer, count) = (new byte[1 << 16], 0);
        var mark = DirectoryMark;
        for (long start = 0; start < content.Length; start += buffer.Length - (mark.Length - 1))
        {
            content.Position = start;
            count += buffer.AsSpan(0, content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)).Count(mark);
        }

        return count;
    }
}
