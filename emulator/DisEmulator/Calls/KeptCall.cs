using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Calls;

/// <summary>A call that one decision does not settle, kept with its decision so that it can be tried again with more policies.</summary>
internal sealed class KeptCall
{
    private const int MostBytes = 64 * 1024;

    // These set work going that is decided later, as someone else or at another place.
    private static readonly HashSet<string> _withLaterWork =
    [
        "ChangeCompartment", "CreateWorkspace", "CopyObject", "CreateCopyObjectRequest", "CreateExportRequest", "CreateImportRequest",
        "CreateExternalPublication", "UpdateExternalPublication", "CreatePatch", "CreateApplication", "CreateDisApplication", "CreateTaskRun",
    ];

    private readonly Operation _operation;
    private readonly Caller _caller;
    private readonly IReadOnlyList<KeyValuePair<string, string>> _path;
    private readonly QueryCollection _query;
    private readonly byte[] _body;

    private KeptCall(Call call, byte[] body) => (_operation, _caller, _path, _query, _body) = (call.Operation, call.Caller, call.PathValues, new(call.Query.ToDictionary()), body);

    /// <summary>Whether trying it takes its handler and its jobs too, and not only the gate.</summary>
    public bool HasLaterWork => _withLaterWork.Contains(_operation.Name);

    /// <summary>Null for a call that has no more to it than this decision.</summary>
    public static KeptCall? Of(Call call, bool isAllowed) =>
        call.HasBody && (!isAllowed || _withLaterWork.Contains(call.Operation.Name)) && call.Body.ToUtf8() is { Length: <= MostBytes } body ? new(call, body) : null;

    /// <summary>The same call in other work, without the headers that tie it to its first time: a retry token, an etag.</summary>
    public Call In(Work work) => new(work.Actor, work.RequestId)
    {
        Transaction = work.Transaction,
        Operation = _operation,
        Caller = _caller,
        PathValues = _path,
        Query = _query,
        Body = JsonText.ParseObject(_body),
    };
}
