using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Wire;

namespace DisEmulator.Control.Faults;

/// <summary>Which calls a fault strikes, and how. What is null matches every call.</summary>
internal sealed record FaultRule
{
    /// <summary>The callers' tenancies.</summary>
    public required ControlScope Scope { get; init; }

    public Operation? Operation { get; init; }

    public Caller? Principal { get; init; }

    public int? Status { get; init; }

    public string? Code { get; init; }

    public bool Drops { get; init; }

    public TimeSpan Delay { get; init; }

    public bool IsAfter { get; init; }

    public double Probability { get; init; } = 1;

    /// <summary>How many more calls it strikes; null for no end.</summary>
    public int? Times { get; init; }

    public bool Matches(Operation operation, Caller caller) =>
        (Operation is null || Operation == operation)
        && Scope.Covers(caller.TenancyId)
        && (Principal is null || Principal.Id == caller.Id);

    /// <summary>Null for a fault that only delays. The codes are those by which Oracle's SDKs decide to retry.</summary>
    public ServiceException? Error() => Status is not { } status ? null : new(status, Code ?? CodeOf(status), "This failure was injected through the emulator's control API.")
    {
        Cause = IsAfter ? "a fault was injected once the work was done" : "a fault was injected",
    };

    private static string CodeOf(int status) => status switch
    {
        401 => "NotAuthenticated",
        403 => "NotAuthorized",
        404 => "NotAuthorizedOrNotFound",
        409 => "IncorrectState",
        412 => "NoEtagMatch",
        429 => "TooManyRequests",
        < 500 => "InvalidParameter",
        501 => "MethodNotImplemented",
        502 => "BadGateway",
        503 => "ServiceUnavailable",
        504 => "GatewayTimeout",
        _ => "InternalServerError",
    };
}
