namespace DisEmulator.Calls;

internal static class RequestIds
{
    public const string Header = "opc-request-id";

    /// <summary>Object Storage takes the client's id under this name, and returns it.</summary>
    public const string ClientHeader = "opc-client-request-id";

    private const int LongestOfClient = 98;

    /// <summary>As in the cloud, the client's own id comes first. One that is no safe header value is left out.</summary>
    public static string Next(string? ofClient = null)
    {
        var own = Random.Shared.GetHexString(32);
        return Safe(ofClient) is null ? own : $"{ofClient}/{own}";
    }

    /// <summary>A client's id, if it can be sent back as it is.</summary>
    public static string? Safe(string? ofClient) =>
        ofClient is { Length: > 0 and <= LongestOfClient } && !ofClient.AsSpan().ContainsAnyExceptInRange('!', '~') ? ofClient : null;
}
