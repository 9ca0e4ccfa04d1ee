using DisEmulator.Calls;
using DisEmulator.Control.Access;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Control;

/// <summary>Everything under <c>/_emulator</c>. The guard stands before the router, so no route can miss it.</summary>
internal sealed class ControlApi(ControlGuard guard, ServerFacts facts, ServerLog log)
{
    public const string Prefix = "/_emulator";

    public static string Version { get; } = typeof(ControlApi).Assembly.GetName().Version!.ToString(3);

    public async Task AnswerAsync(HttpContext context, RequestDelegate router)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.CacheControl = "no-store";
        try
        {
            guard.RefuseOtherSites(request);
            if (request.Path == $"{Prefix}/health" && request.Method is "GET" or "HEAD")
            {
                await HttpBodies.WriteAsync(context, Health());
                return;
            }

            context.Features.Set(guard.ScopeOf(request));
            await router(context);
            if (!response.HasStarted && response.StatusCode is 404 or 405)
            {
                throw response.StatusCode == 405 ? Errors.MethodNotAllowed(request.Method) : Errors.Unknown($"The control API has no route {request.Path}.");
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
                log.Failure($"{request.Method} {request.Path} failed", e);
            }

            await HttpBodies.WriteAsync(context, Reply.Of(error).With("WWW-Authenticate", error.Status == 401 ? "Bearer" : null));
        }
    }

    private Reply Health() => Reply.Of(new JsonObject
    {
        ["version"] = Version,
        ["mode"] = facts.Mode.ToString().ToLowerInvariant(),
        ["auth"] = facts.Auth.ToString().ToLowerInvariant(),
        ["pace"] = facts.Pace.ToString().ToLowerInvariant(),
        ["needsToken"] = facts.NeedsToken,
    });
}
