using DisEmulator.Store;

namespace DisEmulator.Calls;

/// <summary>One decision, with the policies that were in force for it, so that it can be explained later.</summary>
/// <param name="RequestId">The response's <c>opc-request-id</c>.</param>
/// <param name="Time">On the emulator's clock.</param>
/// <param name="Directory">The policies and names of that moment.</param>
/// <param name="Caller">Null if the call was not authenticated.</param>
/// <param name="Operation">Null if no route matched.</param>
internal sealed record DecisionRecord(
    string RequestId, DateTimeOffset Time, AccessDirectory Directory, Caller? Caller, Operation? Operation)
{
    /// <summary>Null if the call failed before the engine could be asked.</summary>
    public AccessRequest? Request { get; init; }

    public Decision Decision { get; init; }

    /// <summary>
    /// Why the caller saw a 401 or a 404 that no policy caused: a bad signature, or a resource that does not exist. An
    /// allowed call can have one too.
    /// </summary>
    public string? Failure { get; set; }

    /// <summary>Set if the call has more to it than this decision.</summary>
    public KeptCall? Call { get; set; }

    public bool IsAllowed => Request is not null && Decision.Allowed;

    /// <summary>As commands name it: "dana", "workspace:sales", "partner/admin".</summary>
    public string PrincipalName => Caller is null ? "(unauthenticated)" : Directory.NameOf(Caller);

    /// <param name="names">Where the names of workspaces and the like are found.</param>
    public Explanation? Explain(StoreState? names = null) =>
        Request is { } request ? Directory.Engine.Explain(request, names is null ? null : StoredNames.For(names, Directory.Engine, request)) : null;

    /// <summary>One line.</summary>
    public string Summary(StoreState? names = null) => Explain(names)?.Summary ?? PlainText.Escape(Failure ?? "");

    public string ToText() => ToText(Explain());

    /// <summary>For a reader who already has what <see cref="Explain"/> gives.</summary>
    public string ToText(Explanation? explanation, bool withFixes = true) => (explanation?.ToText(withFixes).TrimEnd(), PlainText.Escape(Failure ?? "")) switch
    {
        (null, var failure) => $"{PlainText.Escape(PrincipalName)} was refused {Operation?.Name ?? "a call"} before any policy was read: {failure}.",
        (var text, "") => text,
        var (text, failure) when IsAllowed => $"{text}\n\nThe call still answered 404, because {failure}. No change to a policy would help.",
        var (text, failure) => $"{text}\n\nThe call still answered 404, because {failure}.",
    };
}
