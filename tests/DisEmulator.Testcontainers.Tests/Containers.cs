using System.Net.Http.Json;
using DotNet.Testcontainers.Images;
using Oci.Common;
using Oci.Common.Auth;
using Oci.Common.Http.Signing;

namespace DisEmulator.Testcontainers.Tests;

internal static class Containers
{
    public const string Scenario = """
        tenancies:
          - name: shop
            namespace: shopns
            groups: [developers]
            users: [{name: admin, groups: [Administrators]}, {name: dana, groups: [developers]}]
            workspaces: [{name: main, applications: [Live]}]
        """;

    private static readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>Skips the test unless an image is named: one that merely lies around may be from other sources.</summary>
    public static DisEmulatorBuilder Builder()
    {
        var image = Environment.GetEnvironmentVariable("DIS_EMULATOR_IMAGE");
        Assert.SkipWhen(string.IsNullOrEmpty(image), "Needs a container engine and the image. `make test-containers` builds it and runs this.");
        return new DisEmulatorBuilder(image).WithImagePullPolicy(PullPolicy.Never);
    }

    public static async Task<DisEmulatorContainer> StartAsync(this DisEmulatorBuilder builder)
    {
        var container = builder.Build();
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
            await container.StartAsync(patience.Token);
            return container;
        }
        catch
        {
            await container.DisposeAsync();
            throw;
        }
    }

    public static async Task<SimpleAuthenticationDetailsProvider> ProviderAsync(this DisEmulatorContainer container, string user)
    {
        var credentials = await container.GetCredentialsAsync(user);
        return new()
        {
            TenantId = credentials.TenancyId,
            UserId = credentials.UserId,
            Fingerprint = credentials.Fingerprint,
            Region = Region.FromRegionId(credentials.Region),
            PrivateKeySupplier = new PrivateKeySupplier(credentials.PrivateKey),
        };
    }

    /// <summary>A call under the workspace "main", signed by Oracle's SDK: a POST if it has a body.</summary>
    public static async Task<(HttpStatusCode Status, JsonNode Json)> CallAsync(this DisEmulatorContainer container, string user, string path, object? body = null)
    {
        var workspaceId = (await container.GetControlClient().GetTenanciesAsync())[0].Workspaces["main"];
        using var request = new HttpRequestMessage(
            body is null ? HttpMethod.Get : HttpMethod.Post, $"{container.GetConnectionString()}/20200430/workspaces/{workspaceId}/{path}");
        request.Content = body is null ? null : JsonContent.Create(body);
        new DefaultRequestSigner(await container.ProviderAsync(user)).SignRequest(request);
        using var response = await _http.SendAsync(request);
        return (response.StatusCode, (await response.Content.ReadFromJsonAsync<JsonNode>())!);
    }

    public static object Named(string name) => new { name, identifier = name.ToUpperInvariant() };
}
