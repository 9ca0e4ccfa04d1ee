namespace DisEmulator.Hosting;

internal static class RequestIds
{
    public const string Header = "opc-request-id";

    private const int LongestOfClient = 98;

    /// <summary>As in the cloud, the client's own id comes first. One that is no safe header value is left out.</summary>
    public static string Next(string? ofClient = null)
    {
        var own = Random.Shared.GetHexString(32);
        return ofClient is { Length: > 0 and <= LongestOfClient } && !ofClient.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? $"{ofClient}/{own}"
            : own;
    }
}
