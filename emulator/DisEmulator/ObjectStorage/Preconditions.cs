using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>The conditions <c>if-match</c> and <c>if-none-match</c>.</summary>
internal readonly record struct Preconditions(string? IfMatch, string? IfNoneMatch)
{
    public static Preconditions Of(Call call) => new(call.Header("if-match"), call.Header("if-none-match"));

    /// <param name="current">What the write replaces; null if there is nothing.</param>
    public void CheckWrite(Document? current)
    {
        if (IfNoneMatch is not (null or "*"))
        {
            throw Errors.InvalidParameter("The only if-none-match that a write takes is *.");
        }

        if (NotModified(current) is not null)
        {
            throw new ServiceException(412, "IfNoneMatchFailed", "The if-none-match condition failed: the resource exists.");
        }
    }

    /// <summary>The answer 304, if the reader already has what it asks for.</summary>
    public Reply? NotModified(Document? current) =>
        IfMatch is not null && !Names(IfMatch, current)
            ? throw new ServiceException(412, "IfMatchFailed", "The if-match condition failed: it does not hold the resource's current etag.")
            : IfNoneMatch is not null && Names(IfNoneMatch, current) ? new Reply { Status = 304, Etag = current!.Etag }
            : null;

    private static bool Names(string etags, Document? document) =>
        document is not null && (etags == "*" || etags.Split(',').Any(etag => etag.Trim(' ', '"') == document.Etag));
}
