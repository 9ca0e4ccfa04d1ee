using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace DisEmulator.Hosting;

/// <summary>The ports of a server. Their addresses are known once it listens.</summary>
internal sealed class Listeners(Cloud cloud) : IDisposable
{
    private ListenOptions? _plain;
    private ListenOptions? _tls;

    /// <summary>Null without <c>--tls-port</c>.</summary>
    public CertificateAuthority? Authority { get; } = cloud.Options.TlsPort is null ? null : CertificateAuthority.Open(cloud.Data, cloud.Options.Host);

    public Uri Endpoint => Addresses.Local("http", _plain!.IPEndPoint!);

    public Uri? TlsEndpoint => _tls is null ? null : Addresses.Local("https", _tls.IPEndPoint!);

    public void AddTo(KestrelServerOptions kestrel)
    {
        kestrel.Listen(cloud.Options.Host, cloud.Options.Port, listening => _plain = listening);
        if (cloud.Options.TlsPort is { } port)
        {
            kestrel.Listen(cloud.Options.Host, port, listening =>
            {
                // As on the plain port, so that a call behaves the same on both.
                listening.Protocols = HttpProtocols.Http1;
                _tls = listening.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificateSelector = (_, name) => Authority!.For(name) });
            });
        }
    }

    public void Dispose() => Authority?.Dispose();
}
