using DisEmulator.Testcontainers;
using Oci.Common;
using Oci.Common.Auth;
using Oci.ObjectstorageService;
using Xunit;

namespace PaidOrders.Tests;

public sealed class PaidOrdersTests : IAsyncLifetime
{
    private readonly DisEmulatorContainer _emulator = new DisEmulatorBuilder("dis-emulator").WithScenarioFile(Shop("scenario.yaml")).Build();

    public async ValueTask InitializeAsync() => await _emulator.StartAsync();

    public ValueTask DisposeAsync() => _emulator.DisposeAsync();

    [Fact]
    public async Task The_flow_keeps_the_paid_orders()
    {
        var (control, cancellation) = (_emulator.GetControlClient(), TestContext.Current.CancellationToken);
        var (tenancy, dana) = ((await control.GetTenanciesAsync(cancellation))[0], await control.GetCredentialsAsync("dana", cancellation));
        var provider = new SimpleAuthenticationDetailsProvider
        {
            TenantId = dana.TenancyId,
            UserId = dana.UserId,
            Fingerprint = dana.Fingerprint,
            Region = Region.FromRegionId(dana.Region),
            PrivateKeySupplier = new PrivateKeySupplier(dana.PrivateKey),
        };
        using var storage = new ObjectStorageClient(provider, endpoint: _emulator.GetConnectionString());
        using var workspace = new Workspace(provider, _emulator.GetEndpoint(), tenancy.Workspaces["sales"]);
        var task = await workspace.PublishAsync(File.ReadAllText(Shop("paid-orders.json")), tenancy.Id, tenancy.Namespace);
        await using var orders = File.OpenRead(Shop("orders.csv"));
        await storage.PutObject(
            new() { NamespaceName = tenancy.Namespace, BucketName = "landing", ObjectName = "orders.csv", PutObjectBody = orders }, cancellationToken: cancellation);

        var run = await workspace.RunAsync(task);

        Assert.True((string?)run["status"] == "SUCCESS", (string?)run["errorMessage"]);
        var parts = await storage.ListObjects(new() { NamespaceName = tenancy.Namespace, BucketName = "curated", Prefix = "paid/part-" }, cancellationToken: cancellation);
        var output = await storage.GetObject(
            new() { NamespaceName = tenancy.Namespace, BucketName = "curated", ObjectName = Assert.Single(parts.ListObjects.Objects).Name }, cancellationToken: cancellation);
        using var reader = new StreamReader(output.InputStream);
        Assert.Equal("id,customer,total,status\n1,Harbour Books,249.90,PAID\n3,Northwind Cycles,1180.00,PAID\n", await reader.ReadToEndAsync(cancellation));
        Assert.Empty(await control.GetDecisionsAsync(allowed: false, cancellationToken: cancellation));
    }

    private static string Shop(string file) => Path.Combine(AppContext.BaseDirectory, "shop", file);
}
