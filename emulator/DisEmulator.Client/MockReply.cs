namespace DisEmulator;

/// <summary>One reply of a <see cref="RestMock"/>.</summary>
public sealed class MockReply
{
    /// <summary>From 200 to 599. Null is 200.</summary>
    public int? Status { get; init; }

    /// <summary>Such as <c>opc-work-request-id</c>.</summary>
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    /// <summary>The body as text, usually JSON.</summary>
    public string? Body { get; init; }

    /// <summary>Fails the call as a lost connection does, in place of a status.</summary>
    public bool Drop { get; init; }

    /// <summary>How many calls in a row get this reply. Null is 1.</summary>
    public int? Times { get; init; }
}
