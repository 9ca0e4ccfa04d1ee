using System.Globalization;
using System.Text.Json;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Control.Snapshots;

/// <summary>What a snapshot says of itself. The zip also holds the documents, one to a line, and each body under its hash.</summary>
/// <param name="DocumentsHash">The SHA-256 of the documents' entry, since reading a zip checks no checksum.</param>
/// <param name="Time">On the emulator's clock.</param>
/// <param name="IsRealTime">Whether that clock showed the real time.</param>
internal sealed record SnapshotManifest(string DocumentsHash, DateTimeOffset Time, bool IsRealTime)
{
    public const string Entry = "manifest.json";
    public const string DocumentsEntry = "documents.jsonl";
    public const string BodiesFolder = "bodies/";

    private const string Format = "dis-emulator-snapshot";
    private const int MaxBytes = 64 * 1024;

    /// <summary>The format of its documents.</summary>
    public int Version { get; init; } = DocumentCodec.FormatVersion;

    /// <exception cref="InvalidDataException">It is no manifest.</exception>
    /// <exception cref="ServiceException">A later release wrote it.</exception>
    public static SnapshotManifest Read(Stream entry)
    {
        var bytes = new byte[MaxBytes];
        JsonObject json;
        try
        {
            json = JsonText.ParseUntrusted(bytes.AsSpan(0, entry.ReadAtLeast(bytes, MaxBytes, throwOnEndOfStream: false)));
        }
        catch (JsonException e)
        {
            throw new InvalidDataException($"its {Entry} is not JSON", e);
        }

        if (json.Text("format") != Format || json.Integer("version") is not (>= 1 and var version))
        {
            throw new InvalidDataException($"its {Entry} is not that of a snapshot");
        }

        if (version > DocumentCodec.FormatVersion)
        {
            throw SnapshotFile.Refusal($"The snapshot has format version {version}, and this release reads up to {DocumentCodec.FormatVersion}. Upgrade dis-emulator.");
        }

        return json.Text("documentsSha256") is { } hash && json.Flag("isRealTime") is { } isRealTime
            && DateTimeOffset.TryParse(json.Text("time"), CultureInfo.InvariantCulture, out var time) && EmulatorClock.CanShow(time)
                ? new SnapshotManifest(hash, time, isRealTime) { Version = (int)version }
                : throw new InvalidDataException($"its {Entry} is incomplete");
    }

    public byte[] ToUtf8() => new JsonObject
    {
        ["format"] = Format,
        ["version"] = Version,
        ["release"] = ControlApi.Version,
        ["time"] = Time.ToWire(),
        ["isRealTime"] = IsRealTime,
        ["documentsSha256"] = DocumentsHash,
    }.ToUtf8();
}
