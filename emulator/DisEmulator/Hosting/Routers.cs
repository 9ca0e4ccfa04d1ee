using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Hosting;

internal static class Routers
{
    /// <summary>
    /// Ends a pipeline with a router of its own, which is set up by the first request that reaches it. So a start pays for no routes,
    /// and a control call pays nothing for the cloud's.
    /// </summary>
    public static void UseOnDemand(this IApplicationBuilder app, Action<IApplicationBuilder> configure)
    {
        var pipeline = new Lazy<RequestDelegate>(() =>
        {
            var routed = new ApplicationBuilder(app.ApplicationServices);
            configure(routed);
            return routed.Build();
        });
        app.Run(context => pipeline.Value(context));
    }
}
