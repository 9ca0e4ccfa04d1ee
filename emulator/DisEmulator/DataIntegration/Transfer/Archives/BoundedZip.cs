using System.IO.Compression;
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

    private static readonly uint[] _crcTable =
        [.. Enumerable.Range(0, 256).Select(start => Enumerable.Range(0, 8).Aggregate((uint)start, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320)))];

    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = [];
    private long _unpacked;

    /// <param name="content">It can seek, and stays open.</param>
    public BoundedZip(Stream content)
    {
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
            // Windows PowerShell writes backslashes.
            var name = entry.FullName.Replace('\\', '/');
            if (!_entries.TryAdd(name, entry) && !name.EndsWith('/'))
            {
                throw new InvalidDataException($"It holds {Shown(name)} twice.");
            }
        }
    }

    public IReadOnlyCollection<string> Names => _entries.Keys;

    public static string Shown(string name) => $"'{(name.Length > 300 ? string.Concat(name.EnumerateRunes().Take(300)) + "..." : name)}'";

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
            return JsonText.ParseUntrusted(Unpack(entry) ?? throw new InvalidDataException($"The file {Shown(name)} is damaged or encrypted."));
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
            var crc = uint.MaxValue;
            foreach (var one in bytes)
            {
                crc = _crcTable[(byte)crc ^ one] ^ (crc >> 8);
            }

            return ~crc == entry.Crc32 ? bytes : null;
        }
        catch (Exception e) when (IsDamage(e))
        {
            return null;
        }
    }

    private static int CountEntries(Stream content)
    {
        var (buffer, count) = (new byte[1 << 16], 0);
        var mark = "PK\u0001\u0002"u8;
        for (long start = 0; start < content.Length; start += buffer.Length - (mark.Length - 1))
        {
            content.Position = start;
            count += buffer.AsSpan(0, content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)).Count(mark);
        }

        return count;
    }
}
