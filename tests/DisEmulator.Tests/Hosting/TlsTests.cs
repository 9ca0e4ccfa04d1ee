using System.Security.Cryptography.X509Certificates;
using DisEmulator.Hosting;

namespace DisEmulator.Tests.Hosting;

public class TlsTests
{
    [Fact]
    public async Task An_authority_trusted_once_holds_across_restarts_for_addresses_and_names()
    {
        await using var cloud = await TestCloud.StartAsync(configure: options => options with { TlsPort = 0 });
        using var authority = X509CertificateLoader.LoadCertificateFromFile(Path.Combine(cloud.Cloud.Data.Path, "tls", "ca.pem"));
        await cloud.RestartAsync();
        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            CustomTrustStore = { authority },
        };
        using var https = new HttpClient(handler) { DefaultRequestHeaders = { { "x-emulator-user", "admin" } } };
        var workspace = new Uri(cloud.Server.TlsEndpoint!, $"/20200430/workspaces/{cloud.Id("workspace", "main")}");

        // The certificate is asked for, and checked, by the name in Host.
        foreach (var host in new[] { null, "localhost", "emulator" })
        {
            https.DefaultRequestHeaders.Host = host;
            Assert.Equal("main", JsonNode.Parse(await https.GetStringAsync(workspace)).Text("displayName"));
        }

        await Assert.ThrowsAsync<HttpRequestException>(() => cloud.Http.GetAsync(workspace));
    }

    [Fact]
    public async Task A_damaged_authority_is_reported_and_left_as_it_is()
    {
        await using var cloud = await TestCloud.StartAsync();
        var file = CertificateAuthority.FileIn(cloud.Cloud.Data);
        PrivateFiles.Write(file, "not a certificate");

        var failure = Assert.Throws<EmulatorException>(() => CertificateAuthority.Open(cloud.Cloud.Data, cloud.Cloud.Options.Host));

        Assert.Contains("Remove that folder", failure.Message);
        Assert.Equal("not a certificate", await File.ReadAllTextAsync(file));
    }
}
