using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>An emulated service: where its calls are aimed, and who handles them. It decides nothing itself.</summary>
internal interface IService
{
    OciService Id { get; }

    void Register(Handlers handlers);

    /// <summary>
    /// What the call must be allowed on: one target, or both ends of a move. The body may still be invalid. Where the
    /// target does not exist, it throws the same answer as <see cref="Refusal"/>.
    /// </summary>
    IReadOnlyList<Target> Locate(Call call);

    /// <summary>The resource whose <c>definedTags</c> an allowed update replaces; null if there is none.</summary>
    Document? Tagged(Call call);

    ServiceException Refusal(Call call, string? cause) => Errors.NotFound(cause);

    /// <summary>Checks what holds for all handlers, once the call is allowed and valid.</summary>
    void Admit(Call call)
    {
    }
}
