using System.Net.Sockets;
using DisEmulator.Control;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DisEmulator.Hosting;

/// <summary>A cloud behind Kestrel. It listens only once the scenario is applied and the config is written.</summary>
internal sealed class Server(Cloud cloud, WebApplication app, Uri endpoint) : IAsyncDisposable
{
    private static readonly TimeSpan _timeToFinishCalls = TimeSpan.FromSeconds(5);

    public Cloud Cloud => cloud;

    /// <summary>Where a client on this machine reaches it.</summary>
    public Uri Endpoint => endpoint;

    /// <exception cref="EmulatorException">The data directory or the port cannot be used.</exception>
    public static async Task<Server> StartAsync(ServerOptions options, CancellationToken cancellation = default)
    {
        var cloud = await Cloud.OpenAsync(options);
        ListenOptions? plain = null;
        var app = Build(cloud, kestrel => kestrel.Listen(options.Host, options.Port, listening => plain = listening));
        try
        {
            await app.StartAsync(cancellation);
            return new Server(cloud, app, Addresses.Local("http", plain!.IPEndPoint!));
        }
        catch (Exception e)
        {
            await app.DisposeAsync();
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
        cloud.Dispose();
    }

    private static WebApplication Build(Cloud cloud, Action<KestrelServerOptions> listen)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.AddRoutingCore();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // An object's metadata comes back as it was sent.
            kestrel.ResponseHeaderEncodingSelector = _ => System.Text.Encoding.UTF8;

            // Uploads are streamed, and every other body is read with a limit of its own.
            kestrel.Limits.MaxRequestBodySize = null;
            listen(kestrel);
        });

        var app = builder.Build();
        var api = new ApiEndpoint(cloud);
        app.Use(next => context => IsOwn(context.Request.Path) ? next(context) : api.HandleAsync(context));
        app.UseRouting();
        app.MapControlApi(cloud);
        return app;
    }

    // Whatever is not the control API or the console is a call to the cloud, and meets the gate.
    private static bool IsOwn(PathString path) =>
        path == "/" || path == "/favicon.ico" || path.StartsWithSegments("/_emulator") || path.StartsWithSegments("/console");

    private static EmulatorException CannotListen(ServerOptions options, Exception cause) => new(
        cause.InnerException is AddressInUseException
            ? $"{cause.Message} Stop what listens there, or choose another --port."
            : $"Cannot listen on {options.Host}, port {options.Port} ({cause.Message.TrimEnd('.')}). Choose another --host or --port.",
        cause);

    /// <summary>Signals belong to whoever hosts the emulator, which may be a test run.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
