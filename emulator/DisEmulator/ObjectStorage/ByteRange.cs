using System.Net.Http.Headers;
using DisEmulator.Calls;

namespace DisEmulator.ObjectStorage;

/// <summary>The part of a body that a <c>range</c> header asks for.</summary>
internal readonly record struct ByteRange(long First, long Length)
{
    /// <summary>Null for the whole body: RFC 9110 has a header ignored that is not understood. A range beyond the end has no length.</summary>
    public static ByteRange? Parse(string? header, long size)
    {
        if (!RangeHeaderValue.TryParse(header, out var parsed) || !parsed.Unit.Equals("bytes", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var range = parsed.Ranges.Count == 1 ? parsed.Ranges.First() : throw Errors.InvalidParameter("range must name a single range of bytes.");
        var first = range.From ?? Math.Max(0, size - range.To!.Value);
        var last = range.From is null ? size - 1 : Math.Min(range.To ?? long.MaxValue, size - 1);
        return new ByteRange(first, Math.Max(0, last - first + 1));
    }
}
