using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Gate;
using DisEmulator.Store;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace DisEmulator.Control;

/// <summary>Answers a request that the guard let in. One that writes the response itself returns <see cref="Reply.Empty"/>.</summary>
internal delegate Task<Reply> ControlHandler(ControlRequest request);

/// <summary>Where routes under <c>/_emulator</c> are added. Each says whether a token held to some tenancies may use it.</summary>
internal sealed class ControlRoutes(IEndpointRouteBuilder router, DocumentStore store, IPrincipals principals)
{
    /// <summary>A route that is refused unless the scope is everything.</summary>
    public void ServerWide(string method, string template, ControlHandler handler) => Scoped(method, template, request =>
        request.Scope.IsEverything
            ? handler(request)
            : throw ControlErrors.Forbidden($"{method} {template} concerns the whole server, and this request is limited to its own tenancies."));

    /// <summary>A route whose handler keeps to <see cref="ControlRequest.Scope"/>.</summary>
    public void Scoped(string method, string template, ControlHandler handler) =>
        router.MapMethods(template, [method], async context =>
        {
            var reply = await handler(new ControlRequest(context, context.Features.GetRequiredFeature<ControlScope>(), store, principals));
            if (!context.Response.HasStarted)
            {
                await HttpBodies.WriteAsync(context, reply);
            }
        });

    /// <inheritdoc cref="Scoped(string, string, ControlHandler)"/>
    public void Scoped(string method, string template, Func<ControlRequest, JsonNode> handler) =>
        Scoped(method, template, request => Task.FromResult(Reply.Of(handler(request))));
}
