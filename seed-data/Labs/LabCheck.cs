using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Something that must be allowed, or must stay refused.</summary>
/// <param name="What">The attempt, in the author's words.</param>
/// <param name="ExpectsAllow">Whether it must be allowed.</param>
/// <param name="Principal">Who makes it.</param>
/// <param name="Depth">How far it is taken.</param>
/// <param name="Calls">Made in turn, until one fails.</param>
internal sealed record LabCheck(string What, bool ExpectsAllow, NamedPrincipal Principal, CheckDepth Depth, IReadOnlyList<LabCall> Calls);

internal enum CheckDepth
{
    /// <summary>The gate decides, and no handler runs.</summary>
    Decision,

    /// <summary>The calls are answered.</summary>
    Answer,

    /// <summary>The call is answered, and the run, publication or move that it starts is taken to its end.</summary>
    Outcome,
}

/// <summary>A call of the API. One without a route is decided for the <c>compartmentId</c> of its query.</summary>
internal sealed record LabCall(Operation Operation, IReadOnlyList<KeyValuePair<string, string>> Path, IReadOnlyDictionary<string, string> Query, JsonObject Body);
