using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.SeedData;
using DisEmulator.Store;

namespace DisEmulator.Training;

/// <summary>Whose labs a request is about: the sandbox of its token, or for an instructor any that the request names.</summary>
/// <param name="Request">The request.</param>
/// <param name="State">The one instant that the sandbox, its lab and its policies are read at.</param>
/// <param name="Sandbox">Null if there is none yet, or the token is not a sandbox's.</param>
internal sealed record Learner(ControlRequest Request, StoreState State, Sandbox? Sandbox)
{
    /// <summary>The sandbox of someone who learns on their own server. The first start makes it.</summary>
    public const string OwnSandbox = "me";

    public static Learner Of(ControlRequest request)
    {
        var (state, scope) = (request.State, request.Scope);
        var name = request.Http.Request.Query["sandbox"] is [var given, ..] ? given ?? "" : null;
        var found = name is not null || scope.IsEverything ? Sandbox.Named(state, name ?? OwnSandbox) : Sandbox.OfTenancy(state, scope.TenancyIds![0]);
        var sandbox = found is not null && scope.Covers(found.Scope) ? found : null;
        return sandbox is not null || name is null || (scope.IsEverything && name == OwnSandbox)
            ? new Learner(request, state, sandbox)
            : throw Errors.Unknown($"There is no sandbox '{name}'.");
    }

    /// <summary>The lab that the path names, as the server offers it.</summary>
    public Lab Offered(IReadOnlyList<Lab> labs) => labs.FirstOrDefault(lab => Lookup.Same(lab.Id, Request.Path("id")))
        ?? throw Errors.Unknown($"There is no lab {Wording.Quote(Request.Path("id"))}{Wording.Hint(Request.Path("id"), labs.Select(lab => lab.Id))}");

    /// <summary>The lab that the path names, as it was started; null unless it is the current one.</summary>
    public Lab? FindStarted() => Sandbox?.CurrentLabId is { } id && Lookup.Same(id, Request.Path("id")) ? Sandbox.CurrentLab(State) : null;

    public (Sandbox Sandbox, Lab Lab) Started(IReadOnlyList<Lab> labs) => FindStarted() is { } lab
        ? (Sandbox!, lab)
        : throw Errors.IncorrectState($"Start the lab {Offered(labs).Id} first{(Sandbox?.CurrentLabId is { } other ? $": the sandbox holds {other}" : "")}.");

    public async Task<Sandbox> SandboxOrNewAsync(Sandboxes sandboxes) => Sandbox ?? (Request.Scope.IsEverything
        ? (await sandboxes.CreateAsync([OwnSandbox], Request.Aborted))[0].Sandbox
        : throw ControlErrors.Forbidden("A lab needs a sandbox with both its tenancies, and this request is not for one sandbox."));
}
