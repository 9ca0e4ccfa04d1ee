using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace DisEmulator.Hosting;

/// <summary>How large the head of a request may be. Kestrel answers with no body past its own limits, so those lie well beyond the emulator's.</summary>
internal static class RequestLimits
{
    private const int TargetKiB = 128;
    private const int HeadersKiB = 128;
    private const int Headers = 1_000;

    public static void Apply(KestrelServerOptions kestrel)
    {
        var limits = kestrel.Limits;
        (limits.MaxRequestLineSize, limits.MaxRequestHeadersTotalSize, limits.MaxRequestHeaderCount) = (8 * TargetKiB << 10, 8 * HeadersKiB << 10, 8 * Headers);

        // Uploads are streamed, and every other body is read with a limit of its own.
        limits.MaxRequestBodySize = null;

        // A client may stand at a breakpoint in the middle of a transfer.
        (limits.MinRequestBodyDataRate, limits.MinResponseDataRate) = (null, null);
        (kestrel.RequestHeaderEncodingSelector, kestrel.ResponseHeaderEncodingSelector) = (HeaderText.For, HeaderText.For);
    }

    /// <exception cref="ServiceException">414 or 431, naming the limit.</exception>
    public static void Check(string rawTarget, IHeaderDictionary headers)
    {
        if (rawTarget.Length > TargetKiB << 10)
        {
            throw new ServiceException(414, "RequestUriTooLong", $"The path and the query are longer than the emulator's limit of {TargetKiB} KiB.");
        }

        var (count, size) = (0, 0);
        foreach (var (name, values) in headers)
        {
            foreach (var value in values)
            {
                (count, size) = (count + 1, size + name.Length + (value?.Length ?? 0));
            }
        }

        if (count > Headers || size > HeadersKiB << 10)
        {
            throw new ServiceException(431, "RequestHeaderFieldsTooLarge", $"The request passes the emulator's limit of {Headers} headers, or of {HeadersKiB} KiB for all of them.");
        }
    }
}
