using System.Net;
using System.Net.Sockets;
using System.Text;

namespace DisEmulator.Tests.Support;

/// <summary>Requests that no HTTP library would send as they are. One character is one byte, both ways.</summary>
internal static class RawHttp
{
    /// <summary>The whole response to a request by the administrator.</summary>
    public static async Task<string> SendRawAsync(this TestCloud cloud, string methodAndTarget, IEnumerable<string> headers, string body = "")
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, cloud.Server.Endpoint.Port);
        List<string> lines = [$"{methodAndTarget} HTTP/1.1", "x-emulator-user: admin", "Connection: close", $"Content-Length: {body.Length}", .. headers];
        lines.AddRange(lines.Exists(line => line.StartsWith("Host:", StringComparison.Ordinal)) ? [] : ["Host: localhost"]);
        await client.GetStream().WriteAsync(Encoding.Latin1.GetBytes($"{string.Join("\r\n", lines)}\r\n\r\n{body}"));
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
        return await reader.ReadToEndAsync();
    }
}
