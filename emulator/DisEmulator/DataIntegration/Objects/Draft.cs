using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>An object on its way into the store.</summary>
internal sealed class Draft
{
    public required Editor Editor { get; init; }

    public required ObjectKind Kind { get; init; }

    public required string Key { get; init; }

    /// <summary>The request's body, with what will not be stored, such as passwords.</summary>
    public required JsonObject Sent { get; init; }

    /// <summary>What the API will return: the old members, overlaid with those sent.</summary>
    public required JsonObject Json { get; init; }

    /// <summary>What is stored beside it and never returned.</summary>
    public required JsonObject Hidden { get; init; }

    /// <summary>A scenario or an import chose its key, and so may choose the keys of the objects that come with it.</summary>
    public bool HasChosenKey { get; init; }

    /// <summary>Null on create.</summary>
    public Document? Old { get; init; }

    /// <summary>What lists it and shows as its aggregator. A kind without <see cref="ObjectKind.Parents"/> may set it itself.</summary>
    public Document? Parent { get; set; }

    public Work Work => Editor.Work;

    public Place Place => Editor.Place;
}
