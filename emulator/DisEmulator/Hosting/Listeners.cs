using DisEmulator.Store;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace DisEmulator.Hosting;

/// <summary>The ports of a server. Their addresses are known once it listens.</summary>
internal sealed class Listeners(ServerOptions options, DataDirectory data) : IDisposable
{
    private ListenOptions? _plain;
    private ListenOptions? _tls;

    /// <summary>Null without <c>--tls-port</c>.</summary>
    public CertificateAuthority? Authority { get; } = options.TlsPort is null ? null : CertificateAuthority.Open(data, options.Host);

    public Uri Endpoint => Addresses.Local("http", _plain!.IPEndPoint!);

    public Uri? TlsEndpoint => _tls is null ? null : Addresses.Local("https", _tls.IPEndPoint!);

    public void AddTo(KestrelServerOptions kestrel)
    {
        kestrel.Listen(options.Host, options.Port, listening => _plain = listening);
        if (options.TlsPort is { } port)
        {
            kestrel.Listen(options.Host, port, listening =>
            {
                // As on the plain port, so that a call behaves the same on both.
                listening.Protocols = HttpProtocols.Http1;
                _tls = listening.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificateSelector = (_, name) => Authority!.For(name) });
            });
        }
    }

    public void Dispose() => Authority?.Dispose();
}
