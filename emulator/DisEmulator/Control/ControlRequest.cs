using System.Globalization;
using System.Text.Json;
using DisEmulator.Calls;
using DisEmulator.Control.Access;
using DisEmulator.Gate;
using DisEmulator.Identity;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Control;

/// <summary>A request that the guard let in, with what it may see and change.</summary>
internal sealed class ControlRequest(HttpContext http, ControlScope scope, DocumentStore store, IPrincipals principals)
{
    public HttpContext Http => http;

    public ControlScope Scope => scope;

    public StoreState State => store.State;

    public CancellationToken Aborted => http.RequestAborted;

    public string Path(string name) => (string)http.Request.RouteValues[name]!;

    /// <summary>Null if it is absent or empty.</summary>
    public string? Query(string name) => http.Request.Query[name] is [{ Length: > 0 } value, ..] ? value : null;

    public string RequiredQuery(string name) => Query(name) ?? throw Errors.MissingParameter(name);

    public bool? QueryFlag(string name) => Query(name) is not { } text ? null
        : bool.TryParse(text, out var flag) ? flag
        : throw Errors.InvalidParameter($"{name} must be true or false, not '{text}'.");

    public int? QueryCount(string name) => Query(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? count
        : throw Errors.InvalidParameter($"{name} must be a whole number above 0, not '{text}'.");

    /// <summary>A JSON object that may have these members and no others.</summary>
    public async Task<StrictBody> ReadBodyAsync(params string[] members) => StrictBody.Of(await ReadJsonAsync(), members);

    /// <summary>Empty if there is no body.</summary>
    public async Task<JsonObject> ReadJsonAsync()
    {
        try
        {
            return await HttpBodies.ReadAsync(http.Request) is [_, ..] bytes ? JsonText.ParseUntrusted(bytes) : [];
        }
        catch (JsonException e)
        {
            throw Errors.CannotParse($"The body is not a valid JSON object. {e.Message}");
        }
    }

    /// <summary>A principal inside the scope. A name without a prefix is looked up in the scope's first tenancy.</summary>
    public Caller? FindPrincipal(string name, bool orDeleted = false)
    {
        var state = State;
        var home = scope.TenancyIds is [var first, ..] ? state.Set(IdentityKinds.Tenancy).Find(first) : null;
        var caller = (home is null ? null : principals.Named(state, $"{home.Name}/{name}", orDeleted)) ?? principals.Named(state, name, orDeleted);
        return caller is not null && scope.Covers(caller.TenancyId) ? caller : null;
    }

    /// <inheritdoc cref="FindPrincipal"/>
    public Caller Principal(string name) => FindPrincipal(name) ?? throw Errors.Unknown(
        $"There is no principal '{name}'. Write USER, DOMAIN/USER, workspace:NAME, resource:NAME or service:NAME, after TENANCY/ outside the first tenancy.");
}
