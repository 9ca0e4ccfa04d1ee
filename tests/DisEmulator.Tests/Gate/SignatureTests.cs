using System.Security.Cryptography;
using System.Text;
using DisEmulator.Gate.Signing;
using DisEmulator.Seeding;
using Oci.Common.Auth;
using Oci.Common.Http.Signing;

namespace DisEmulator.Tests.Gate;

public sealed class SignatureTests : IAsyncLifetime
{
    private const string Body = """{"name": "Café", "identifier": "A"}""";

    private TestCloud _cloud = null!;

    private Uri Projects => new(_cloud.Server.Endpoint, $"/20200430/workspaces/{_cloud.Id("workspace", "main")}/projects?name=a%2Fb");

    public async ValueTask InitializeAsync() => _cloud = await TestCloud.StartAsync(configure: options => options with { Auth = Auth.Verify });

    public ValueTask DisposeAsync() => _cloud.DisposeAsync();

    [Theory]
    [InlineData("GET")]
    [InlineData("POST")]
    public async Task Oracles_dotnet_signer_is_accepted_with_the_written_config(string method)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), Projects);
        request.Content = method == "POST" ? new StringContent(Body, Encoding.UTF8, "application/json") : null;
        new DefaultRequestSigner(new ConfigFileAuthenticationDetailsProvider(_cloud.Cloud.Data.ConfigFile, "DEFAULT")).SignRequest(request);

        Assert.Equal("127.0.0.1", request.Headers.Host);
        Assert.Equal(200, (await Answer.ReadAsync(await _cloud.Http.SendAsync(request))).Status);
    }

    [Theory]
    [InlineData("nothing", null)]
    [InlineData("x-date", null)]
    [InlineData("body", "hash to")]
    [InlineData("target", "does not match")]
    [InlineData("key", "does not match")]
    [InlineData("late", "more than 5 minutes")]
    [InlineData("early", "more than 5 minutes")]
    [InlineData("fingerprint", "no API key with the fingerprint")]
    [InlineData("host", "must cover host")]
    [InlineData("x-content-sha256", "must cover x-content-sha256")]
    [InlineData("(request-target)", "must cover (request-target)")]
    [InlineData("date", "must cover date")]
    public async Task A_signature_is_refused_for_its_exact_fault(string changed, string? cause)
    {
        var profile = Profile.All(_cloud.Cloud.Store.State)[0];
        using var key = changed == "key" ? RSA.Create(1024) : RsaKeys.Import(profile.PrivateKey!);
        var dateHeader = changed == "x-date" ? "x-date" : "date";
        Dictionary<string, string> lines = new()
        {
            [dateHeader] = $"{DateTimeOffset.UtcNow.AddMinutes(changed switch { "late" => -6, "early" => 6, _ => 4 }):r}",
            ["(request-target)"] = $"post {(changed == "target" ? Uri.UnescapeDataString(Projects.PathAndQuery) : Projects.PathAndQuery)}",
            ["host"] = Projects.Authority,
            ["content-length"] = $"{Encoding.UTF8.GetByteCount(Body)}",
            ["content-type"] = "application/json; charset=utf-8",
            ["x-content-sha256"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Body))),
        };
        var signed = lines.Where(line => line.Key != changed || changed == "x-date").ToList();
        var text = string.Join('\n', signed.Select(line => $"{line.Key}: {line.Value}"));
        var signature = Convert.ToBase64String(key.SignData(Encoding.UTF8.GetBytes(text), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1));
        var keyId = $"{profile.Tenancy.Key}/{profile.User.Key}/{(changed == "fingerprint" ? "00:11" : profile.Fingerprint)}";
        using var request = new HttpRequestMessage(HttpMethod.Post, Projects);
        request.Content = new StringContent(changed == "body" ? Body.Replace('A', 'B') : Body, Encoding.UTF8, "application/json");
        request.Headers.TryAddWithoutValidation(dateHeader, lines[dateHeader]);
        request.Headers.Add("x-content-sha256", lines["x-content-sha256"]);
        request.Headers.TryAddWithoutValidation(
            "authorization",
            $"Signature keyId=\"{keyId}\",algorithm=\"rsa-sha256\",headers=\"{string.Join(' ', signed.Select(line => line.Key))}\",signature=\"{signature}\"");

        var answer = await Answer.ReadAsync(await _cloud.Http.SendAsync(request));
        if (cause is null)
        {
            Assert.Equal(200, answer.Status);
            return;
        }

        answer.IsError(401, "NotAuthenticated");
        Assert.Contains(cause, _cloud.Log);
        Assert.DoesNotContain(cause, answer.Text);
        Assert.Equal(answer["opc-request-id"], _cloud.Cloud.Decisions.NewestFirst()[0].RequestId);
    }

    [Fact]
    public async Task The_header_that_names_a_user_opens_no_route_when_signatures_are_verified()
    {
        foreach (var operation in GateTests.Routed)
        {
            Assert.Equal((operation.Name, 401), (operation.Name, (await GateTests.CallBlindlyAsync(_cloud.Admin, operation)).Status));
        }
    }
}
