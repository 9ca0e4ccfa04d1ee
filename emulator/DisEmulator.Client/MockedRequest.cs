namespace DisEmulator;

/// <summary>A request of a REST task that a <see cref="RestMock"/> got. A value whose name shows it to be a secret reads <c>***</c>.</summary>
public sealed class MockedRequest
{
    /// <summary>On the emulator's clock.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>The task's identifier.</summary>
    public required string Task { get; init; }

    /// <summary>The key of the task run.</summary>
    public required string RunKey { get; init; }

    /// <summary>"execute", "poll" or "cancel".</summary>
    public required string Phase { get; init; }

    /// <summary>In capitals.</summary>
    public required string Method { get; init; }

    /// <summary>With its placeholders filled in.</summary>
    public required string Url { get; init; }

    /// <summary>The task's own headers, by their names in lower case.</summary>
    public required IReadOnlyDictionary<string, string> Headers { get; init; }

    /// <summary>Empty if there was none.</summary>
    public required string Body { get; init; }

    /// <summary>"WORKSPACE" or "APPLICATION"; null for a call that is not signed.</summary>
    public string? SignedAs { get; init; }

    /// <summary>The reply's status; null if it dropped the connection.</summary>
    public int? Status { get; init; }

    /// <summary>The method and the URL, so that a failed assertion shows them.</summary>
    public override string ToString() => $"{Method} {Url}";
}
