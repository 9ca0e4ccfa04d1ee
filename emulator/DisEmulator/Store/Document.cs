using DisEmulator.Wire;

namespace DisEmulator.Store;

/// <summary>
/// One stored thing: its JSON, ready to send, beside the few fields that lookups, filters and the gate need without
/// parsing it. Kind, scope and key are its address.
/// </summary>
internal sealed record Document
{
    /// <summary>The scope of what is found by its OCID alone, such as a user or a workspace.</summary>
    public const string Global = "";

    /// <summary>What it is, such as "project". Kinds are part of the stored format: never rename one.</summary>
    public required string Kind { get; init; }

    /// <summary>Where its key is found: <see cref="Global"/>, a workspace's OCID, or a path below one.</summary>
    public required string Scope { get; init; }

    public required string Key { get; init; }

    public required string TenancyId { get; init; }

    /// <summary>The compartment, folder or other container that lists it.</summary>
    public string Parent { get; init; } = "";

    public string Name { get; init; } = "";

    public string Identifier { get; init; } = "";

    /// <summary>Its <c>modelType</c>, or whatever else tells the variants of a kind apart.</summary>
    public string Type { get; init; } = "";

    /// <summary>Its <c>lifecycleState</c> or <c>status</c>.</summary>
    public string State { get; init; } = "";

    public string CreatedBy { get; init; } = "";

    /// <summary>What the API returns, as UTF-8. Never changed in place.</summary>
    public required ReadOnlyMemory<byte> Json { get; init; }

    /// <summary>JSON that the emulator needs and the API never returns; empty if there is none.</summary>
    public ReadOnlyMemory<byte> Hidden { get; init; }

    /// <summary>Unique in the store and fixed for life. The transaction sets this and the members below.</summary>
    public long Sequence { get; init; }

    public string Etag { get; init; } = "";

    public DateTimeOffset Created { get; init; }

    public DateTimeOffset Updated { get; init; }

    /// <summary>A copy of the JSON that the caller may change.</summary>
    public JsonObject Read() => JsonText.ParseObject(Json.Span);

    public JsonObject ReadHidden() => Hidden.IsEmpty ? [] : JsonText.ParseObject(Hidden.Span);

    /// <summary>Compares the JSON by its bytes, where a record's equality compares where they lie.</summary>
    public bool IsSameAs(Document? other) => ReferenceEquals(this, other)
        || (other is not null && this == other with { Json = Json, Hidden = Hidden }
            && Json.Span.SequenceEqual(other.Json.Span) && Hidden.Span.SequenceEqual(other.Hidden.Span));
}
