using DisEmulator.Calls;
using DisEmulator.Control.Faults;
using DisEmulator.Gate.Signing;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Hosting;

/// <summary>The way of a call to the cloud: the router, the gate on its service's group, and its endpoint.</summary>
internal static class CloudEndpoints
{
    private static readonly string[] _methods = ["GET", "POST", "PUT", "DELETE"];

    public static void UseCloudApi(this IApplicationBuilder app, Cloud cloud, Upstream? upstream)
    {
        var options = cloud.Options;
        var trust = options.Auth == Auth.Trust ? new TrustGuard(options.Host, options.PublicUrl) : null;
        var gate = new GateFilter(new Authenticator(options.Auth, cloud.Principals, cloud.Tokens), trust, cloud.Origins, cloud.Principals, cloud.Store, cloud.Clients);
        var calls = new FaultInjection(cloud.Faults, cloud.Calls, cloud.Stopping);
        app.Use((context, next) =>
        {
            Exchange.Begin(context);
            return next(context);
        });
        app.UseRouting();
        app.Use((context, next) =>
        {
            var exchange = Exchange.Of(context);
            exchange.Route = context.RouteMatch();
            return exchange.Route is null ? gate.AnswerAsync(exchange, () => ForwardAsync(exchange, upstream)) : next(context);
        });
        app.UseEndpoints(routes => routes.MapCatalog(context => AnswerAsync(Exchange.Of(context), calls)).ForEach(service => service.AddEndpointFilter(gate)));
    }

    private static async Task AnswerAsync(Exchange exchange, FaultInjection calls) => exchange.Reply = await calls.AnswerAsync(exchange.Call!);

    private static async ValueTask<object?> ForwardAsync(Exchange exchange, Upstream? upstream)
    {
        if (upstream is null || exchange.IsDataIntegration || exchange.Preauthenticated is not null)
        {
            throw NoRoute(exchange);
        }

        await upstream.ForwardAsync(exchange.Context, exchange.RawTarget, exchange.Body);
        return null;
    }

    private static ServiceException NoRoute(Exchange exchange) =>
        !exchange.IsDataIntegration
            ? Errors.NotImplemented("The emulator does not implement this operation. Start it with --upstream URL to forward such calls.")
            : _methods.Any(method => InProcessRouter.Instance.Match(method, exchange.Path) is not null) ? Errors.MethodNotAllowed(exchange.Context.Request.Method)
            : Errors.NotFound("Data Integration has no such route");
}
