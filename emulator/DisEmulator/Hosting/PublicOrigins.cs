using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Hosting;

/// <summary>Where a client believes it is calling, for the links that it is given. Oracle's .NET SDK leaves the port out of <c>Host</c>.</summary>
internal sealed class PublicOrigins(Uri? publicUrl)
{
    private const int Capacity = 1_000;

    private readonly ConcurrentDictionary<(IPAddress? Client, int LocalPort, string Host), int> _ports = [];

    /// <summary>A test that maps a port asks for health or credentials through it first, and that request does name it.</summary>
    public void Learn(HttpRequest request)
    {
        if (request.Host.Port is { } port)
        {
            if (_ports.Count >= Capacity)
            {
                _ports.Clear();
            }

            _ports[RouteOf(request)] = port;
        }
    }

    public string Of(HttpRequest request) => publicUrl?.Origin()
        ?? $"{request.Scheme}://{request.Host.Host}:{request.Host.Port ?? _ports.GetValueOrDefault(RouteOf(request), request.HttpContext.Connection.LocalPort)}";

    private static (IPAddress?, int, string) RouteOf(HttpRequest request) =>
        (request.HttpContext.Connection.RemoteIpAddress, request.HttpContext.Connection.LocalPort, request.Host.Host);
}
