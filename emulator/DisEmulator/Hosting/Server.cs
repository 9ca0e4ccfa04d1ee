using System.Net;
using System.Net.Sockets;
using DisEmulator.Control;
using DisEmulator.Control.Access;
using DisEmulator.WebConsole;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Yarp.ReverseProxy.Forwarder;

namespace DisEmulator.Hosting;

/// <summary>A cloud behind Kestrel. It listens only once the scenario is applied and the config is written.</summary>
internal sealed class Server(Cloud cloud, WebApplication app, Listeners listeners) : IAsyncDisposable
{
    private static readonly TimeSpan _timeToFinishCalls = TimeSpan.FromSeconds(5);

    public Cloud Cloud => cloud;

    /// <summary>Where a client on this machine reaches it.</summary>
    public Uri Endpoint => listeners.Endpoint;

    /// <summary>Null without <c>--tls-port</c>.</summary>
    public Uri? TlsEndpoint => listeners.TlsEndpoint;

    /// <summary>Off loopback, the cloud's options get an admin token if these have none.</summary>
    /// <exception cref="EmulatorException">The data directory or the port cannot be used.</exception>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation = default)
    {
        var cloud = await Cloud.OpenAsync(options with { AdminToken = options.AdminToken ?? (IPAddress.IsLoopback(options.Host) ? null : ControlTokens.New()) });
        Listeners? listeners = null;
        WebApplication? app = null;
        try
        {
            app = Build(cloud, listeners = new Listeners(cloud.Options, cloud.Data));
            await app.StartAsync(cancellation);
            return new Server(cloud, app, listeners);
        }
        catch (Exception e)
        {
            await (app?.DisposeAsync() ?? default);
            listeners?.Dispose();
            cloud.Dispose();
            if (e is IOException or SocketException)
            {
                throw CannotListen(options, e);
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        cloud.BeginToStop();
        using var patience = new CancellationTokenSource(_timeToFinishCalls);
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
        listeners.Dispose();
        cloud.Dispose();
    }

    private static WebApplication Build(Cloud cloud, Listeners listeners)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.AddSingleton<ILoggerFactory>(new BadRequestLog(cloud.Clients.Log));
        builder.Services.AddRoutingCore();
        if (cloud.Options.Upstream is { } upstream)
        {
            AddForwarding(builder.Services, upstream);
        }

        builder.WebHost.UseKestrelCore().UseSockets(sockets =>
        {
            // The defaults suit very many idle connections. These spare each call a system call and a queue.
            sockets.WaitForDataBeforeAllocatingBuffer = false;
            sockets.IOQueueCount = 0;
        });
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            RequestLimits.Apply(kestrel);
            listeners.AddTo(kestrel);
        });

        var app = builder.Build();
        app.MapWhen(context => context.Request.Path.StartsWithSegments(ControlApi.Prefix), control => control.UseControlApi(cloud, listeners));
        app.MapWhen(context => ConsoleFiles.Has(context.Request.Path), console => console.Run(ConsoleFiles.AnswerAsync));

        // Whatever is not the control API or the console is a call to the cloud, and meets the gate.
        app.UseOnDemand(calls => calls.UseCloudApi(cloud, app.Services.GetService<Upstream>()));
        return app;
    }

    // A method of its own, so that a start without an upstream never loads YARP.
    private static void AddForwarding(IServiceCollection services, Uri upstream) =>
        services.AddHttpForwarder().AddSingleton(provider => new Upstream(upstream, provider.GetRequiredService<IHttpForwarder>()));

    private static EmulatorException CannotListen(ServerOptions options, Exception cause)
    {
        var flag = cause.Message.Contains("https://", StringComparison.Ordinal) ? "--tls-port" : "--port";
        var ports = options.TlsPort is null ? $"{options.Port}" : $"{options.Port} or {options.TlsPort}";
        return new(
            cause.InnerException is AddressInUseException
                ? $"{cause.Message} Stop what listens there, or choose another {flag}."
                : $"Cannot listen on {options.Host}, port {ports} ({cause.Message.TrimEnd('.')}). Choose another --host or {flag}.",
            cause);
    }

    /// <summary>Signals belong to whoever hosts the emulator, which may be a test run.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
