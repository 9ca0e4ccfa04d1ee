using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using DisEmulator.Store;

namespace DisEmulator.Hosting;

/// <summary>
/// The authority behind HTTPS. It stays in the data directory, so that a client trusts it once. Server certificates are
/// made for whichever name a client asks for, since a container cannot know the names that it is reached by.
/// </summary>
internal sealed class CertificateAuthority(X509Certificate2 authority, IPAddress host) : IDisposable
{
    private const int MostNames = 256;
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    // Apple's systems refuse a server certificate that lasts much longer.
    private static readonly TimeSpan _serverLife = TimeSpan.FromDays(397);

    private readonly ConcurrentDictionary<string, X509Certificate2> _issued = new(StringComparer.OrdinalIgnoreCase);

    public string Pem => authority.ExportCertificatePem() + "\n";

    public static string FileIn(DataDirectory data) => Path.Combine(data.Path, "tls", "ca.pem");

    /// <exception cref="EmulatorException">The files are damaged, expired or cannot be written.</exception>
    public static CertificateAuthority Open(DataDirectory data, IPAddress host)
    {
        var file = FileIn(data);
        var (folder, keyFile) = (Path.GetDirectoryName(file), Path.ChangeExtension(file, "key"));
        try
        {
            if (!File.Exists(file))
            {
                Create(file, keyFile);
            }

            var authority = X509Certificate2.CreateFromPemFile(file, keyFile);
            return authority.NotAfter > DateTime.Now ? new CertificateAuthority(authority, host) : throw new CryptographicException("It has expired");
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException or FileNotFoundException)
        {
            throw new EmulatorException($"The certificate authority in {folder} cannot be used ({e.Message.TrimEnd('.')}). Remove that folder to get a new one.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw DataDirectory.Unusable(data.Path, e);
        }
    }

    /// <param name="name">What the client asked for; nothing if it connects by address.</param>
    public X509Certificate2 For(string? name) => _issued.GetOrAdd(
        Uri.CheckHostName(name) == UriHostNameType.Dns && (_issued.Count < MostNames || _issued.ContainsKey(name!)) ? name! : "localhost", Issue);

    public void Dispose()
    {
        foreach (var certificate in _issued.Values.Append(authority))
        {
            certificate.Dispose();
        }
    }

    private static void Create(string file, string keyFile)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=dis-emulator authority {RandomNumberGenerator.GetHexString(8)}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(pathLengthConstraint: 0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.CrlSign, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(10));
        PrivateFiles.Write(keyFile, key.ExportPkcs8PrivateKeyPem() + "\n");

        // Last, because its presence says that both are there. Other users may read it.
        File.WriteAllText(file + ".new", certificate.ExportCertificatePem() + "\n");
        File.Move(file + ".new", file);
    }

    private X509Certificate2 Issue(string name)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        foreach (var address in new[] { IPAddress.Loopback, IPAddress.IPv6Loopback, host }.Distinct())
        {
            names.AddIpAddress(address);
        }

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=dis-emulator", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(ServerAuthentication)], critical: false));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, includeKeyIdentifier: true, includeIssuerAndSerial: false));
        var start = new[] { DateTime.Now.AddDays(-1), authority.NotBefore }.Max();
        using var signed = request.Create(authority, start, new[] { start + _serverLife, authority.NotAfter }.Min(), RandomNumberGenerator.GetBytes(16));
        using var whole = signed.CopyWithPrivateKey(key);

        // Windows serves TLS only with a key that was imported.
        return X509CertificateLoader.LoadPkcs12(whole.Export(X509ContentType.Pkcs12), password: null);
    }
}
