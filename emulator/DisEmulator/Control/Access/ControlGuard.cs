using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Identity;
using DisEmulator.Store;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Control.Access;

/// <summary>Keeps the control API, which hands out private keys, from web pages and from whoever lacks the token.</summary>
internal sealed class ControlGuard(DocumentStore store, string? adminToken)
{
    private const string Bearer = "Bearer ";

    public void RefuseOtherSites(HttpRequest request)
    {
        // Whatever name, port or path led it here.
        if (request.Headers.ContainsKey(RunOrigin.Header))
        {
            throw ControlErrors.Forbidden("The control API does not answer REST tasks.");
        }

        if (WebPages.IsFromAnotherOrigin(request))
        {
            throw ControlErrors.Forbidden("The control API does not answer pages of another origin.");
        }

        // A page whose name was pointed at this machine is of the same origin, but cannot know a token.
        if (adminToken is null && !WebPages.IsLoopback(request.Host.Host))
        {
            throw ControlErrors.Forbidden(
                $"Without an admin token the control API answers only to localhost, not to '{request.Host.Host}'. Start the emulator with --admin-token.");
        }
    }

    /// <summary>What the token opens, narrowed to one tenancy by the parameter <c>tenancy</c>.</summary>
    public ControlScope ScopeOf(HttpRequest request)
    {
        var state = store.State;
        var scope = ScopeOfToken(state, TokenOf(request));
        if (request.Query["tenancy"] is not [var name, ..])
        {
            return scope;
        }

        // An empty name is refused too: read as "all", an unset shell variable would reset everyone's tenancies.
        return Tenancies.Named(state, name ?? "") is { } tenancy && scope.Covers(tenancy.Key)
            ? new ControlScope([tenancy.Key])
            : throw Errors.Unknown($"There is no tenancy '{name}'.");
    }

    private ControlScope ScopeOfToken(StoreState state, string? token)
    {
        if (token is null)
        {
            return adminToken is null ? ControlScope.Everything : throw ControlErrors.NotAuthenticated(
                "This emulator needs its admin token: give --admin-token, or send the header 'Authorization: Bearer TOKEN'.");
        }

        // A scoped token that has lapsed must never open more than it did.
        return (adminToken is null ? !ControlTokens.LooksScoped(token) : ControlTokens.AreEqual(token, adminToken))
            ? ControlScope.Everything
            : ControlTokens.ScopeOf(state, token) ?? throw ControlErrors.NotAuthenticated("This emulator does not know that token.");
    }

    private static string? TokenOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } value] && value.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? value[Bearer.Length..].Trim() : null;
}
