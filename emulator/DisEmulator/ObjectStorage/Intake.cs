using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A body that an upload brought, with its checksums by the headers that name them.</summary>
internal sealed record Intake(Blob Body, Dictionary<string, string> Checksums)
{
    public const string AlgorithmHeader = "opc-checksum-algorithm";

    private const long MaxBytes = 50L << 30;

    /// <summary>The further checksum that the call asks for.</summary>
    public static string? AlgorithmOf(Call call) => call.Header(AlgorithmHeader) is not { } name ? null
        : Checksum.Algorithms.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw Errors.InvalidParameter($"{AlgorithmHeader} must be one of {string.Join(", ", Checksum.Algorithms)}.");

    /// <summary>Streams the call's content to a file, which is kept until the call is answered.</summary>
    public static async Task<Intake> TakeAsync(BlobStore blobs, Call call, string? algorithm)
    {
        CheckSize(call.Headers.ContentLength);
        using var checksum = algorithm is null ? null : new Checksum(algorithm);
        await using var writer = blobs.Create(checksum);
        await new StreamSlice(call.Content, MaxBytes + 1).CopyToAsync(writer, call.Aborted);
        CheckSize(writer.Size);

        var intake = new Intake(writer.Finish(), []);
        call.Staged = intake.Body;
        Verify(call, "content-md5", "MD5", intake.Body.Md5);
        if (checksum is not null)
        {
            Verify(call, checksum.Header, checksum.Algorithm, intake.Checksums[checksum.Header] = checksum.ToBase64());
        }

        return intake;
    }

    public Reply Confirm(Reply reply) => reply.With(Checksums).With("opc-content-md5", Body.Md5);

    private static void CheckSize(long? size)
    {
        if (size > MaxBytes)
        {
            throw Errors.TooLarge("One upload may have 50 GiB. Send a larger object in parts.");
        }
    }

    private static void Verify(Call call, string header, string algorithm, string actual)
    {
        if (call.Header(header) is { } claimed && claimed != actual)
        {
            throw new ServiceException(400, $"UnmatchedContent{algorithm}", $"The {algorithm} of the body is {actual}, which is not what {header} says.");
        }
    }
}
