using DisEmulator.Control.Access;
using DisEmulator.Hosting;
using DisEmulator.WebConsole;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Control;

/// <summary>Everything under <c>/_emulator</c>. The guard stands before the router, so no route can miss it.</summary>
internal static class ControlApi
{
    public const string Prefix = "/_emulator";

    public static string Version { get; } = typeof(ControlApi).Assembly.GetName().Version!.ToString(3);

    /// <summary>Call it before <c>UseRouting</c>.</summary>
    public static void UseControlApi(this WebApplication app, Cloud cloud, Listeners listeners)
    {
        var guard = new ControlGuard(cloud);
        app.Use(next => context => context.Request.Path.StartsWithSegments(Prefix) ? AnswerAsync(context, cloud, guard, next) : next(context));

        var routes = new ControlRoutes(app, cloud);
        CredentialRoutes.Map(routes, listeners);
        DecisionRoutes.Map(routes);
        ResetRoutes.Map(routes);
        ClockRoutes.Map(routes);
        TenancyRoutes.Map(routes);
        FaultRoutes.Map(routes);
        OutcomeRoutes.Map(routes);
        SnapshotRoutes.Map(routes);
        Training.SandboxRoutes.Map(routes);
        Training.LabRoutes.Map(routes);
        ConsoleRoutes.Map(routes);
    }

    private static async Task AnswerAsync(HttpContext context, Cloud cloud, ControlGuard guard, RequestDelegate router)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.CacheControl = "no-store";
        try
        {
            guard.RefuseOtherSites(request);
            if (request.Path == $"{Prefix}/health" && request.Method is "GET" or "HEAD")
            {
                await HttpBodies.WriteAsync(context, Health(cloud));
                return;
            }

            context.Features.Set(guard.ScopeOf(request));
            await router(context);
            if (!response.HasStarted && response.StatusCode is 404 or 405)
            {
                throw response.StatusCode == 405 ? Errors.MethodNotAllowed(request.Method) : ControlErrors.NotFound($"The control API has no route {request.Path}.");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to answer.
        }
        catch (Exception e) when (!response.HasStarted)
        {
            var error = ControlErrors.Of(e);
            if (error.Status == 500)
            {
                cloud.Log.Failure($"{request.Method} {request.Path} failed", e);
            }

            await HttpBodies.WriteAsync(context, Reply.Of(error).With("WWW-Authenticate", error.Status == 401 ? "Bearer" : null));
        }
    }

    private static Reply Health(Cloud cloud) => Reply.Of(new JsonObject
    {
        ["version"] = Version,
        ["mode"] = cloud.Options.Mode.ToString().ToLowerInvariant(),
        ["auth"] = cloud.Options.Auth.ToString().ToLowerInvariant(),
        ["pace"] = cloud.Options.Pace.ToString().ToLowerInvariant(),
        ["needsToken"] = cloud.Options.AdminToken is not null,
    });
}
