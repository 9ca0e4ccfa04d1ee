using System.Buffers;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>What an upload says of its object: the headers to serve it with, and its tier.</summary>
internal sealed record ObjectTraits(Dictionary<string, string> Headers, string? Tier)
{
    public const int MaxMetadataBytes = 4000;

    private const string MetadataPrefix = "opc-meta-";
    private const int LongestValue = 4000;

    private static readonly string[] _tiers = ["Standard", "InfrequentAccess", StoredObject.ArchiveTier];

    private static readonly SearchValues<char> _tokenLetters = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789!#$%&'*+-.^_`|~");

    /// <summary>Each standard header that is stored, with the word that names it in a body or a query.</summary>
    public static IReadOnlyList<(string Header, string Member)> Standard { get; } =
    [
        ("content-type", "contentType"), ("content-language", "contentLanguage"), ("content-encoding", "contentEncoding"),
        ("content-disposition", "contentDisposition"), ("cache-control", "cacheControl"),
    ];

    public static ObjectTraits FromHeaders(Call call) => Of(
        Standard.Select(entry => (entry.Header, call.Header(entry.Header))),
        call.Headers.Where(header => header.Key.StartsWith(MetadataPrefix, StringComparison.OrdinalIgnoreCase))
            .Select(header => KeyValuePair.Create(header.Key, header.Value.ToString())),
        call.Header("storage-tier"));

    public static ObjectTraits FromBody(JsonObject body) =>
        Of(Standard.Select(entry => (entry.Header, body.Text(entry.Member))), body.TextMap("metadata"), body.Text("storageTier"));

    /// <summary>A copy has the headers of its source, and its metadata too unless the details bring their own.</summary>
    public static ObjectTraits OfCopy(JsonObject details, Dictionary<string, string> source)
    {
        var isMetadata = source.ToLookup(header => header.Key.StartsWith(MetadataPrefix, StringComparison.Ordinal));
        return Of(
            isMetadata[false].Select(header => (header.Key, (string?)header.Value)),
            details["destinationObjectMetadata"] is null ? isMetadata[true] : details.TextMap("destinationObjectMetadata"),
            details.Text("destinationObjectStorageTier"));
    }

    /// <summary>Refuses text that could not be sent back as a header's value.</summary>
    public static string HeaderValue(string name, string value) => value.Length > LongestValue || value.Any(letter => letter != '\t' && char.IsControl(letter))
        ? throw Errors.InvalidParameter($"{name} must have at most {LongestValue} characters, and no control character.")
        : value;

    public static void CheckMetadataSize(IEnumerable<KeyValuePair<string, string>> metadata)
    {
        if (metadata.Sum(entry => Encoding.UTF8.GetByteCount(entry.Key) + Encoding.UTF8.GetByteCount(entry.Value)) is > MaxMetadataBytes and var size)
        {
            throw Errors.InvalidParameter($"The metadata may have {MaxMetadataBytes} bytes in all, and has {size}.");
        }
    }

    public string TierIn(Bucket bucket) => bucket.Document.Read().Text("storageTier") != StoredObject.ArchiveTier ? Tier ?? "Standard"
        : Tier is null or StoredObject.ArchiveTier ? StoredObject.ArchiveTier
        : throw Errors.InvalidParameter($"The bucket '{bucket.Name}' is an archive, and takes no object of the tier {Tier}.");

    private static ObjectTraits Of(IEnumerable<(string Header, string? Value)> standard, IEnumerable<KeyValuePair<string, string>> metadata, string? tier)
    {
        Dictionary<string, string> headers = [];
        foreach (var (key, value) in metadata)
        {
            var name = key.ToLowerInvariant();
            if (name.AsSpan().ContainsAnyExcept(_tokenLetters))
            {
                throw Errors.InvalidParameter("A key of the metadata must be fit for a header's name: letters, digits and marks such as - and _.");
            }

            headers[name.StartsWith(MetadataPrefix, StringComparison.Ordinal) ? name : MetadataPrefix + name] = HeaderValue("A value of the metadata", value);
        }

        CheckMetadataSize(headers);
        foreach (var (header, value) in standard.Where(entry => !string.IsNullOrEmpty(entry.Value)))
        {
            headers[header] = HeaderValue(header, value!);
        }

        return new ObjectTraits(headers, tier is null ? null : Array.Find(_tiers, known => known.Equals(tier, StringComparison.OrdinalIgnoreCase))
            ?? throw Errors.InvalidParameter($"storage-tier must be one of {string.Join(", ", _tiers)}."));
    }
}
