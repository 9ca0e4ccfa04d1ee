using System.Diagnostics;
using DisEmulator.Calls;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace DisEmulator.Hosting;

/// <summary>Asks ASP.NET's router about a method and a path, with no server. It holds only the catalog's routes, so one serves all.</summary>
internal sealed class InProcessRouter : IRouter
{
    private readonly Lazy<RequestDelegate> _router = new(() =>
    {
        var services = new ServiceCollection().AddLogging().AddRoutingCore().AddSingleton(new DiagnosticListener(nameof(InProcessRouter)));
        return new ApplicationBuilder(services.BuildServiceProvider())
            .UseRouting()
            .Use(_ => _ => Task.CompletedTask)
            .UseEndpoints(routes => routes.MapCatalog(_ => Task.CompletedTask))
            .Build();
    });

    public static InProcessRouter Instance { get; } = new();

    public RouteMatch? Match(string method, string rawPath)
    {
        var context = new DefaultHttpContext { Request = { Method = method } };
        context.Request.RouteOn(rawPath);
        _router.Value(context).GetAwaiter().GetResult();
        return context.RouteMatch();
    }
}
