using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace DisEmulator.Tests.Forwarding;

/// <summary>A bare socket that keeps requests as they arrive, so that no HTTP library can tidy them.</summary>
internal sealed class MockUpstream : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    /// <param name="answer">The whole response; empty closes the connection without one.</param>
    public MockUpstream(string answer)
    {
        _listener.Start();
        _ = ServeAsync(Encoding.Latin1.GetBytes(answer));
    }

    public Uri Address => new($"http://{_listener.LocalEndpoint}");

    /// <summary>The request line and the headers, and the body with one character to a byte.</summary>
    public ConcurrentQueue<(List<string> Head, string Body)> Requests { get; } = [];

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(byte[] answer)
    {
        while (true)
        {
            using var client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
            List<string> head = [];
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                head.Add(line);
            }

            var body = new char[head.Where(line => line.StartsWith("Content-Length: ", StringComparison.Ordinal)).Sum(line => int.Parse(line[16..], null))];
            _ = body.Length > 0 ? await reader.ReadBlockAsync(body) : 0;
            Requests.Enqueue((head, new string(body)));
            await client.GetStream().WriteAsync(answer);
        }
    }
}
