using DisEmulator.Wire;

namespace DisEmulator.Store;

/// <summary>Brings documents of an earlier format up to date. The names here are those of their time, so they follow no constant.</summary>
internal static class Migrations
{
    /// <summary>The document as this release stores it; the same instance if nothing changes. Doing it twice changes nothing more.</summary>
    /// <param name="document">As it was read.</param>
    /// <param name="version">Of the file that held it.</param>
    public static Document Upgrade(Document document, int version) => version < 2 && document.Kind == "outsideCall" ? AsLongWork(document) : document;

    // Format 1 had a kind of its own for a REST task's unanswered call, with the run's scope as type and its key as parent.
    private static Document AsLongWork(Document call)
    {
        var payload = call.Read();
        (payload["scope"], payload["key"]) = (call.Type, call.Parent);
        return call with { Kind = "longWork", Type = "run.rest.call", Parent = $"{call.Type}/{call.Parent}", Json = payload.ToUtf8() };
    }
}
