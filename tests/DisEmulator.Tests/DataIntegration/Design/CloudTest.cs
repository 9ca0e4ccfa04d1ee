using DisEmulator.Hosting;

namespace DisEmulator.Tests.DataIntegration.Design;

/// <summary>Gives each test a server of its own.</summary>
public abstract class CloudTest(string scenario = TestCloud.Small) : IAsyncLifetime
{
    internal TestCloud Cloud { get; private set; } = null!;

    internal TestClient Admin => Cloud.Admin;

    internal TestClient Dana => Cloud.As("dana");

    public async ValueTask InitializeAsync() => Cloud = await TestCloud.StartAsync(scenario, Configure);

    public async ValueTask DisposeAsync()
    {
        await Cloud.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    internal virtual ServerOptions Configure(ServerOptions options) => options;

    protected Task HoldDanaTo(string condition) => Cloud.GrantAsync($"allow group team to use dis-workspaces in tenancy where {condition}");
}
