using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Calls;

/// <summary>One call of an operation by an authenticated caller, from HTTP or from inside the emulator.</summary>
internal sealed class Call(Actor actor, string requestId) : Work(actor, requestId)
{
    private static readonly HeaderDictionary _noHeaders = new() { IsReadOnly = true };

    private JsonObject? _body;
    private ServiceException? _bodyError;
    private ContractViolation? _bodyViolation;
    private bool _isNormalized;

    public required Operation Operation { get; init; }

    public required Caller Caller { get; init; }

    /// <summary>The decoded parameters of the route, by the names in its template.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> PathValues { get; init; } = [];

    public IQueryCollection Query { get; init; } = QueryCollection.Empty;

    public IHeaderDictionary Headers { get; init; } = _noHeaders;

    /// <summary>The body of an upload, not yet read.</summary>
    public Stream Content { get; init; } = Stream.Null;

    /// <summary>What a staged handler made for its transaction. It is disposed once the call is answered, in whatever way.</summary>
    public IDisposable? Staged { get; set; }

    /// <summary>The scheme and host at which an Object Storage call arrived, for the URLs in its answer.</summary>
    public string Origin { get; init; } = "";

    public CancellationToken Aborted { get; init; }

    /// <summary>The key or OCID that a scenario chose for what this call creates. No HTTP request can set it.</summary>
    public string? PresetId { get; init; }

    /// <summary>The orders that earlier pages of lists saw. The dispatcher gives them with the call to its handler.</summary>
    public PinnedOrders? PinnedOrders { get; set; }

    public OperationContract Contract => KnownContract ?? throw new InvalidOperationException($"{Operation.Name} has no contract.");

    private OperationContract? KnownContract => field ??= ApiContract.Operation(Operation.Name);

    /// <summary>Empty if there was none, or none that parses. By the time a handler runs, it has been validated.</summary>
    public JsonObject Body
    {
        get => _body ??= [];
        init => (_body, HasBody) = (value, true);
    }

    public bool HasBody { get; private set; }

    /// <summary>The gate's decision: the first that refused, or else the first of all.</summary>
    public DecisionRecord? Decision { get; private set; }

    public void Decided(DecisionRecord record) => Decision = Decision is null || (Decision.IsAllowed && !record.IsAllowed) ? record : Decision;

    /// <summary>Parses the body. A fault in it is kept for later, since the decision comes first.</summary>
    public void ReadBody(ReadOnlySpan<byte> bytes)
    {
        try
        {
            HasBody = !bytes.IsEmpty;
            _body = HasBody ? JsonText.ParseUntrusted(bytes) : null;
        }
        catch (System.Text.Json.JsonException e)
        {
            _bodyError = Errors.CannotParse($"The body is not a valid JSON object. {e.Message}");
        }
    }

    /// <summary>Gives the body's values their declared types, so that the gate and the handler read the same. A fault is kept for later.</summary>
    public void Normalize()
    {
        if (!_isNormalized && KnownContract is { } contract)
        {
            (_bodyViolation, _isNormalized) = (RequestValidator.CheckBody(contract, HasBody ? Body : null), true);
        }
    }

    public void Validate()
    {
        if (_bodyError is not null && Contract.Body is not null)
        {
            throw _bodyError;
        }

        Normalize();
        var violation = RequestValidator.CheckQuery(Contract, Query) ?? _bodyViolation;
        if (violation is not null)
        {
            throw new ServiceException(400, violation.Code, violation.Message);
        }

        if (Contract.Body?.HasMember("freeformTags") == true)
        {
            TagRules.Check(Body);
        }
    }

    public string? FindPath(string name)
    {
        for (var i = 0; i < PathValues.Count; i++)
        {
            if (PathValues[i].Key == name)
            {
                return PathValues[i].Value;
            }
        }

        return null;
    }

    public string Path(string name) => FindPath(name) ?? throw new InvalidOperationException($"{Operation.Name} has no {name}.");

    /// <summary>The first value, so that the gate and the handler never read a repeated parameter differently.</summary>
    public string? QueryValue(string name) => Query[name] is [{ Length: > 0 } value, ..] ? value : null;

    public string RequiredQuery(string name) => QueryValue(name) ?? throw Errors.MissingParameter(name);

    /// <summary>As the contract spells it, however the caller did.</summary>
    public string? QueryEnum(string name) => QueryValue(name) is { } value && Contract.Query.TryGetValue(name, out var declared)
        ? (declared.Type.Element ?? declared.Type).EnumValue(value)
        : null;

    public bool QueryFlag(string name) => string.Equals(QueryValue(name), "true", StringComparison.OrdinalIgnoreCase);

    public string[] QueryValues(string name) => [.. Query[name].OfType<string>().Where(value => value.Length > 0)];

    /// <summary>A member that is needed before validation, to tell where the call is aimed.</summary>
    public string RequiredText(string member) =>
        Body.Text(member) ?? throw _bodyError
        ?? (Body[member] is null ? Errors.MissingParameter(member) : Errors.InvalidParameter($"{member} must be a string."));

    public string? Header(string name) => Headers[name] is [{ Length: > 0 } value, ..] ? value : null;

    /// <summary>Refuses the call if it carries an <c>if-match</c> that is not this document's etag.</summary>
    public void CheckEtag(Document document)
    {
        if (Header("if-match") is { } expected && expected != "*" && expected.Trim('"') != document.Etag)
        {
            throw Errors.NoEtagMatch();
        }
    }
}
